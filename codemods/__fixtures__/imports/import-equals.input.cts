import arrow = require('apache-arrow');

export = (bytes: Uint8Array) => arrow.tableFromIPC(bytes);
