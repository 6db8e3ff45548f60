import { tableFromIPC } from 'apache-arrow';
import { produce } from 'immer';

const addTrips = produce((draft, table) => {
    draft.history.push(table);
});
const loaded = produce({ history: [] }, (draft) => {
    draft.current = tableFromIPC(fresh);
});
const { current, history } = addTrips(loaded, tableFromIPC(archived));

console.log(new Date(current.getChild('started').get(0)));
console.log(new Date(history[0].getChild('ended').get(0)));
