// A package that was written for milliseconds, and that loads the CommonJS copy of Arrow, as DuckDB-WASM does.
const { tableFromIPC } = require('apache-arrow');

exports.load = (bytes) => tableFromIPC(bytes);
exports.years = (table) => Array.from(table.getChild('day'), (millis) => new Date(millis).getUTCFullYear());
