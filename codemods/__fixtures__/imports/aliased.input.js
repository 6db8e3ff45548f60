import {tableFromIPC as read} from 'apache-arrow';

const timestampToMillis = 'taken';
const times = read(bytes).getChild('time');
console.log(timestampToMillis, new Date(times.get(0)));
