// Usage: cuts.mjs SOURCE FILE... Cuts each file at every byte, and prints those cuts whose error does not say so.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { Readable } from 'node:stream';
import { MessageReader, RecordBatchReader, Table, tableFromIPC } from 'apache-arrow';

let served;
const server = http.createServer((_, response) => response.end(served));
await once(server.listen(0, '127.0.0.1'), 'listening');

function saved(bytes) {
    fs.writeFileSync('cut.arrow', bytes);
    return 'cut.arrow';
}

const pieces = (bytes) => Array.from({ length: Math.ceil(bytes.length / 61) }, (_, i) => bytes.subarray(61 * i, 61 * i + 61));

async function collect(batches) {
    const all = [];
    for await (const batch of batches) {
        all.push(batch);
    }
    return new Table(all);
}

const readers = {
    bytes: (bytes) => tableFromIPC(bytes),
    chunks: (bytes) => tableFromIPC(pieces(bytes)),
    blob: (bytes) => tableFromIPC(new Blob(pieces(bytes))),
    fileStream: (bytes) => tableFromIPC(fs.createReadStream(saved(bytes), { highWaterMark: 256 })),
    async fileHandle(bytes) {
        const handle = await fs.promises.open(saved(bytes));
        return tableFromIPC(handle).finally(() => handle.close());
    },
    fetch(bytes) {
        served = bytes;
        return tableFromIPC(fetch(`http://127.0.0.1:${server.address().port}/`));
    },
    throughNode: (bytes) => collect(Readable.from(pieces(bytes)).pipe(RecordBatchReader.throughNode())),
    throughDOM: (bytes) => collect(new Blob(pieces(bytes)).stream().pipeThrough(RecordBatchReader.throughDOM())),
};

/** Where the messages of a stream end. A file has no such places. */
function boundariesOf(bytes) {
    if (bytes.toString('latin1', 0, 6) === 'ARROW1') {
        return [];
    }
    const ends = [];
    const reader = new MessageReader(bytes);
    for (const message of reader) {
        const start = ends.at(-1) ?? 0, prefix = bytes.readInt32LE(start) === -1 ? 8 : 4;
        ends.push(start + prefix + bytes.readInt32LE(start + prefix - 4) + reader.readMessageBody(message.bodyLength).length);
    }
    return ends;
}

const [source, ...files] = process.argv.slice(2);
const failures = [];
let cuts = 0;
for (const file of files) {
    const bytes = fs.readFileSync(file), boundaries = [...boundariesOf(bytes), bytes.length];
    for (let end = 1; end <= bytes.length; end++, cuts++) {
        const outcome = await (async () => readers[source](bytes.subarray(0, end)))().then(() => 'a table', (error) => `${error}`);
        if (boundaries.includes(end) ? outcome !== 'a table' : !outcome.includes('cut short')) {
            failures.push(`${path.basename(file)} at ${end}: ${outcome}`);
        }
    }
}
server.close().closeAllConnections();
console.log(JSON.stringify({ cuts, failures: failures.slice(0, 20) }));
