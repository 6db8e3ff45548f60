// Stands for a package that knows nothing of Arrow: it fetches bytes, and keeps what it is given.
import fs from 'node:fs';

export const bytes = fs.readFileSync(process.argv[2]);
export const print = (table) => console.log(JSON.stringify(table.toArray()));
export function box() {
    let held;
    return { put: (value) => { held = value; }, take: () => held };
}
