// A Feather file of 50 MB, laid out as pandas writes it: batches of 65,536 rows, and LZ4 in blocks of 64 kB.
import lz4js from 'lz4js';

const BLOCK_SIZE = 2 ** 16;
const FILE_SIZE = 50e6;

export const FEATHER_BATCH = 2 ** 16;

/** The magic number, and a descriptor of independent blocks with no checksums. */
const HEADER = Uint8Array.of(0x04, 0x22, 0x4D, 0x18, 0x60, 0x40, 0x82);

/** The frames of lz4js declare blocks of 4 MB, for each of which its own decoder would allocate that much. */
function encode(bytes: Uint8Array): Uint8Array {
    const parts: Uint8Array[] = [HEADER];
    for (let at = 0; at < bytes.length; at += BLOCK_SIZE) {
        const block = bytes.subarray(at, at + BLOCK_SIZE), compressed = new Uint8Array(2 * BLOCK_SIZE);
        const length = lz4js.compressBlock(block, compressed, 0, block.length, new Uint32Array(2 ** 16));
        const isShorter = length > 0 && length < block.length;
        parts.push(new Uint8Array(Int32Array.of(isShorter ? length : block.length | 1 << 31).buffer), isShorter ? compressed.subarray(0, length) : block);
    }
    return Buffer.concat([...parts, new Uint8Array(4)]);
}

/** The batches of `table`, as often as it takes. */
export function makeFeather(flechette, table): Uint8Array {
    const codec = flechette.CompressionType.LZ4_FRAME;
    flechette.setCompressionCodec(codec, { encode });
    const write = (times: number) => flechette.tableToIPC(
        new flechette.Table(table.schema, table.children.map(({ data }) => new flechette.Column(Array(times).fill(data).flat()))),
        { format: 'file', codec },
    );
    return write(Math.round(FILE_SIZE / write(1).length));
}
