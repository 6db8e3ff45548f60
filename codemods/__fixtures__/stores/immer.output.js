import { tableFromIPC, timestampToMillis } from 'apache-arrow';
import { produce } from 'immer';

const addTrips = produce((draft, table) => {
    draft.history.push(table);
});
const loaded = produce({ history: [] }, (draft) => {
    draft.current = tableFromIPC(fresh);
});
const { current, history } = addTrips(loaded, tableFromIPC(archived));

const startedColumn = current.getChild('started');
console.log(new Date(timestampToMillis(startedColumn.get(0), startedColumn.type)));
const endedColumn = history[0].getChild('ended');
console.log(new Date(timestampToMillis(endedColumn.get(0), endedColumn.type)));
