// expect: pinned
import { DateDay, Table, tableToIPC, vectorFromArray } from 'apache-arrow';

const due = vectorFromArray([Date.UTC(2024, 2, 5), 86400000, null], new DateDay());
console.log(due.data[0].values.subarray(0, 2), new Date(due.get(0)));
console.log(tableToIPC(new Table({ due })).length);
