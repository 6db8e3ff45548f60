import { tableFromIPC, tableToObjects, vectorToArray } from 'apache-arrow';

const table = tableFromIPC(await download());
show(tableToObjects(table), vectorToArray(table.getChild('at'), { date: 'iso' }), tableToObjects(table, { json: true }));
