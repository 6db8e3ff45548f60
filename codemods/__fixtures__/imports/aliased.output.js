import {tableFromIPC as read, timestampToMillis as arrowTimestampToMillis} from 'apache-arrow';

const timestampToMillis = 'taken';
const times = read(bytes).getChild('time');
console.log(timestampToMillis, new Date(arrowTimestampToMillis(times.get(0), times.type)));
