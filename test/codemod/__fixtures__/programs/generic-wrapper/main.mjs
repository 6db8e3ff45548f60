// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

const attempt = async (task) => task();
const table = await attempt(() => tableFromIPC(bytes));
const settings = await attempt(() => ({ title: 'Events' }));
console.log(JSON.stringify(settings), new Date(table.get(0).at));
