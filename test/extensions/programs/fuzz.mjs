// Damages the cells and the metadata of every preset type FUZZ_ROUNDS times, from FUZZ_SEED, and reads them. Prints, as JSON,
// how many gave a value and how many an error, and each read that was slow, grew large or gave an unclear error.
import * as arrow from 'apache-arrow';
import * as canonical from 'apache-arrow/extensions/canonical';
import * as duckdb from 'apache-arrow/extensions/duckdb';

const [seed, rounds] = [process.env.FUZZ_SEED, process.env.FUZZ_ROUNDS].map(Number);
const MAX_CPU_MICROS = 1_000_000;
/** No column here has a kilobyte in a cell. */
const MAX_PARTS = 20_000;
/** What an engine says when code has not foreseen its input. */
const UNCLEAR = /undefined|of null|not a function|not iterable|call stack|Invalid (typed )?array|bounds of the|BigInt|Invalid (time|string|count)/;

let state = seed * 7919 + 1;
const below = (limit) => Math.floor((state = state * 48271 % 2147483647) / 2147483647 * limit);
const pick = (items) => items[below(items.length)];

const struct = (members) => new arrow.Struct(Object.entries(members).map(([name, type]) => new arrow.Field(name, type, true)));
const group = (typed) => struct({ value: new arrow.Binary(), typed_value: typed });
const variantOf = (typed) => new arrow.ExtensionType(
    canonical.variantType().definition, struct({ metadata: new arrow.Binary(), value: new arrow.Binary(), typed_value: typed }));
const documents = [
    { a: [1, 300, 70_000, 1.5, 2n ** 60n], b: { c: null, é: 'x'.repeat(70) }, d: new Date(0) },
    [[[true, false]], Uint8Array.of(1, 2), 'short'], { a: [{ a: [] }] }, 7n,
];
const tensors = [{ data: [1, 2, 3, 4, 5, 6], shape: [3, 2] }];
const tensorOptions = { permutation: [1, 0], dimNames: ['x', 'y'] };
const built = (type, values) => arrow.vectorFromArray([...values, null, ...values], type).data[0];
const shreddedAs = (typed, value) => {
    const type = variantOf(typed);
    return built(type.storageType, [{ metadata: Uint8Array.of(1, 0, 0), typed_value: value }]).clone(type);
};

const COLUMNS = {
    variant: built(canonical.variantType(), documents),
    shreddedObject: built(variantOf(struct({ a: group(new arrow.List(new arrow.Field('element', group(new arrow.Utf8())))) })), documents),
    shreddedTime: shreddedAs(new arrow.TimeMicrosecond(), 1n),
    shreddedTimestamp: shreddedAs(new arrow.TimestampNanosecond(), 1n),
    shreddedDate: shreddedAs(new arrow.DateDay(), new Date(0)),
    shreddedDecimal: shreddedAs(new arrow.Decimal(2, 9), '1.25'),
    uuid: built(canonical.uuidType(), ['00112233-4455-6677-8899-aabbccddeeff']),
    bool8: built(canonical.bool8Type(), [true, false]),
    json: built(canonical.jsonType({ parseJSON: true }), [{ a: [1, 'é'] }]),
    opaque: built(canonical.opaqueType(new arrow.Binary(), 'geometry', 'PostGIS'), [Uint8Array.of(1)]),
    offset: built(canonical.timestampWithOffsetType(arrow.TimeUnit.SECOND), [{ timestamp: 1n, offsetMinutes: 60 }]),
    fixedTensor: built(canonical.fixedShapeTensorType(new arrow.Int16(), [2, 3], tensorOptions), tensors),
    variableTensor: built(canonical.variableShapeTensorType(new arrow.Int16(), 2, { ...tensorOptions, uniformShape: [2, null] }), tensors),
    hugeint: built(duckdb.hugeintType(), Array.from({ length: 9 }, (_, i) => (-7n) ** BigInt(5 * i))),
    uhugeint: built(duckdb.uhugeintType(), [2n ** 127n]),
    bignum: built(duckdb.bignumType(), [0n, -256n, 3n ** 99n]),
    bit: built(duckdb.bitType(), ['101', '100000001']),
    timeTZ: built(duckdb.timeTZType(), [{ micros: 1n, offsetSeconds: -3600 }]),
};

/** A copy of a buffer, with a few bytes changed or moved. */
function damage(array) {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength).slice();
    // Builders pad a buffer with zeros, which no cell reads.
    const used = Math.max(bytes.findLastIndex((byte) => byte > 0) + 2, 4);
    for (let edits = 1 + below(4); edits > 0; edits--) {
        const at = below(used);
        pick([
            () => { bytes[at] = below(256); },
            () => { bytes[at] ^= 1 << below(8); },
            () => { bytes[at] += pick([-1, 1]); },
            () => bytes.fill(pick([0, 0x7F, 0xFF]), at, at + pick([1, 4, 8])),
            () => bytes.copyWithin(at, below(used), below(used)),
        ])();
    }
    return new array.constructor(bytes.buffer);
}

/** Mostly the values are damaged, since those are what the decoders parse. */
function damageColumn(data) {
    const { type, offset, length, valueOffsets, values, nullBitmap } = data;
    const sometimes = (odds, buffer) => buffer?.length && below(odds) === 0 ? damage(buffer) : buffer;
    const cut = values && below(40) === 0 ? values.subarray(0, below(values.length)) : values;
    const buffers = [sometimes(12, valueOffsets), sometimes(2, cut), sometimes(12, nullBitmap)];
    return data.clone(type, offset, length, -1, buffers, data.children.map(damageColumn));
}

function damageMetadata(text) {
    const tokens = text.match(/"\w*"|\d+|./g) ?? [];
    const other = pick(['-1', '0', '1.5', '1e99', '2147483647', 'null', '[]', '{}', '[[1]]', '"x"', '"permutations"', '"__proto__"', '']);
    tokens.splice(below(tokens.length), 1, other);
    return tokens.join('');
}

function countParts(value) {
    if (typeof value === 'string' || ArrayBuffer.isView(value)) return 1 + value.length;
    return typeof value === 'object' && value ? Object.values(value).reduce((sum, part) => sum + countParts(part), 1) : 1;
}

/** The column under other metadata, or null if its definition turns that down, as it may. */
function retag(data) {
    const { definition, storageType, extensionMetadata } = data.type;
    try {
        return data.clone(new arrow.ExtensionType(definition, storageType, damageMetadata(extensionMetadata)));
    } catch {
        return null;
    }
}

const outcome = { values: {}, errors: {}, failures: [] };
const names = [...Object.keys(COLUMNS), ...Array(8).fill('variant')];
for (let round = 0; round < rounds && outcome.failures.length < 20; round++) {
    const name = names[round % names.length];
    const fail = (reason) => outcome.failures.push(`${name}, round ${round}: ${reason}`);
    const start = process.cpuUsage();
    const vector = arrow.makeVector((below(5) === 0 && retag(COLUMNS[name])) || damageColumn(COLUMNS[name]));
    for (let row = 0; row < vector.length; row++) {
        try {
            const value = vector.get(row);
            if (value === undefined || countParts(value) > MAX_PARTS) fail(`row ${row} has ${countParts(value)} parts`);
            outcome.values[name] = (outcome.values[name] ?? 0) + 1;
        } catch (error) {
            if (!error.message.startsWith('Cannot read Extension<') || UNCLEAR.test(error.cause.message)) fail(error.message.slice(-200));
            outcome.errors[name] = (outcome.errors[name] ?? 0) + 1;
        }
    }
    if (process.cpuUsage(start).user > MAX_CPU_MICROS) fail('it took over a second');
}
console.log(JSON.stringify(outcome, null, 1));
