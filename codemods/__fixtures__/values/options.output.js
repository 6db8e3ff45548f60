import { tableFromIPC, tableToObjects, vectorToArray } from 'apache-arrow';

const table = tableFromIPC(await download());
show(tableToObjects(table, { timestamp: 'millis', date: 'millis' }), vectorToArray(table.getChild('at'), { date: 'iso', timestamp: 'millis' }), tableToObjects(table, { json: true }));
