// expect: converted
import Store from './store.mjs';

const store = await new Store().load(process.argv[2]);
const at = store.column('at');
console.log(Array.from(at).map((time) => new Date(time).getUTCFullYear()));
