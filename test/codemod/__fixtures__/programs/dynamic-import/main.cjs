// expect: pinned
const fs = require('node:fs/promises');

async function main() {
    const { tableFromIPC } = await import('apache-arrow');
    const table = await fs.readFile(process.argv[2]).then(tableFromIPC);
    console.log(table.get(0).toString());
}

main();
