// Usage: rewrite.mjs DIRECTORY NAME... Writes each file again in several ways, into DIRECTORY/ours, and prints the names.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { CompressionType, compressionRegistry, tableFromIPC, tableFromObjects, tableToIPC, tableToObjects } from 'apache-arrow';

const lz4js = createRequire(import.meta.url)(process.env.LZ4JS);
compressionRegistry.set(CompressionType.LZ4_FRAME, { encode: (bytes) => lz4js.compress(bytes) });

/** By their name and the first row that they keep. */
const ways = {
    'stream~0': (table) => tableToIPC(table, 'stream'),
    'file~0': (table) => tableToIPC(table, 'file'),
    'lz4~0': (table) => tableToIPC(table, 'file', CompressionType.LZ4_FRAME),
    'sliced~1': (table) => tableToIPC(table.slice(1), 'stream'),
    'built~0': (table) => tableToIPC(tableFromObjects(tableToObjects(table, { json: true }), table.schema, { json: true }), 'file'),
};

const [directory, ...names] = process.argv.slice(2);
const ours = path.join(directory, 'ours');
fs.rmSync(ours, { recursive: true, force: true });
fs.mkdirSync(ours);
for (const name of names) {
    for (const [way, write] of Object.entries(ways)) {
        fs.writeFileSync(path.join(ours, `${name}~${way}`), write(tableFromIPC(fs.readFileSync(path.join(directory, name)))));
    }
}
console.log(JSON.stringify(fs.readdirSync(ours).sort()));
