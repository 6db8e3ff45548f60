// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

console.log('It is a ' + typeof tableFromIPC(bytes).get(0).at);
