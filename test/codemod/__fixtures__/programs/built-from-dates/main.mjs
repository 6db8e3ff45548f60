// expect: converted
import { DateDay, tableFromArrays, tableFromJSON, vectorFromArray } from 'apache-arrow';

const table = tableFromArrays({ id: Int32Array.of(1, 2), name: ['a', 'b'], at: [new Date(0), new Date(1e12)] });
console.log(table.getChild('name').get(0), table.getChild('at').get(1), table.get(1).id);
const events = tableFromJSON([{ kind: 'open', at: new Date(1e12) }]);
for (const event of events) console.log(`${event.kind} ${event.at}`);
const days = vectorFromArray([new Date('2024-03-05')], new DateDay());
console.log(days.toArray(), [...days], days.toJSON());
