// expect: converted, pinned
import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

const bus = new EventEmitter();
bus.on('table', (table) => console.log(new Date(table.getChild('day').get(0))));
bus.on('table', (anything) => console.log(JSON.stringify([...anything][0])));
bus.emit('table', tableFromIPC(fs.readFileSync(process.argv[2])));
