// expect: untouched
import { tableFromIPC } from 'apache-arrow';
import { bytes } from './bytes.mjs';
const t = tableFromIPC(bytes);
console.log(JSON.stringify(t.schema.fields.map((f) => f.type)));
