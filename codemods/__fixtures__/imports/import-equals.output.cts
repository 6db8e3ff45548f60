import arrow = require('apache-arrow');

export = (bytes: Uint8Array) => arrow.withNumberTimestamps(arrow.tableFromIPC(bytes));
