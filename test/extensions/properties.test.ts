import fc from 'fast-check';

import { MAJORS } from '../support/projects.js';
import { evaluateWarm } from '../support/thread.js';
import { PRELUDE } from './setup.js';

const SEED = 20240305;

/** Every width comes up, and so does each side of its limits, which uniform sampling would miss. */
const integers = (bits, isSigned) => fc.integer({ min: 1, max: bits }).chain((width) => {
    const [min, max] = isSigned ? [-(2n ** BigInt(width - 1)), 2n ** BigInt(width - 1) - 1n] : [0n, 2n ** BigInt(width) - 1n];
    return fc.oneof(fc.bigInt({ min, max }), fc.constantFrom(min, max));
});
const record = (model) => fc.record(model, { noNullPrototype: true });

const tensors = (shapes, stridesOf) => shapes.chain((shape) => {
    const size = shape.reduce((a, b) => a * b);
    return record({ data: fc.int32Array({ minLength: size, maxLength: size }), shape: fc.constant(shape), strides: fc.constant(stridesOf(shape)) });
});
const size = fc.integer({ min: 0, max: 4 });

const { variants } = fc.letrec((tie) => ({
    variants: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(fc.constant(null), fc.boolean(), fc.double(), integers(40, true).map(Number), integers(64, true), fc.uint8Array()),
        fc.string({ unit: 'grapheme', maxLength: 40, size: 'max' }),
        fc.array(tie('variants')),
        fc.dictionary(fc.string({ unit: 'grapheme' }), tie('variants'), { noNullPrototype: true }),
    ),
}));

/** The source of each type, and its values. */
const TYPES = [
    ['duckdb.hugeintType()', integers(128, true)],
    ['duckdb.uhugeintType()', integers(128, false)],
    ['duckdb.bignumType()', fc.oneof(integers(80, true), integers(4000, true))],
    ['duckdb.bitType()', fc.string({ unit: fc.constantFrom('0', '1'), minLength: 1, maxLength: 70, size: 'max' })],
    ['duckdb.timeTZType()', record({ micros: fc.bigInt({ min: 0n, max: 86_400_000_000n }), offsetSeconds: fc.integer({ min: -57599, max: 57599 }) })],
    ['canonical.uuidType()', fc.uuid()],
    ['canonical.bool8Type()', fc.boolean()],
    ['canonical.jsonType()', fc.json({ stringUnit: 'grapheme' })],
    ['canonical.jsonType({ storageType: new arrow.Utf8View() })', fc.json()],
    ['(canonical.registerCanonicalExtensions({ parseJSON: true }), canonical.jsonType({ parseJSON: true }))', fc.json().map((text) => JSON.parse(text))],
    ['canonical.opaqueType(new arrow.Binary(), "geometry", "PostGIS")', fc.uint8Array()],
    ...['SECOND', 'MILLISECOND', 'MICROSECOND', 'NANOSECOND'].map((unit) => [
        `canonical.timestampWithOffsetType(arrow.TimeUnit.${unit})`,
        record({ timestamp: integers(64, true), offsetMinutes: fc.integer({ min: -779, max: 780 }) }),
    ]),
    [`new arrow.ExtensionType(canonical.timestampWithOffsetType(0).definition, new arrow.Struct([
        new arrow.Field('timestamp', new arrow.TimestampSecond('UTC')),
        new arrow.Field('offset_minutes', new arrow.RunEndEncoded(new arrow.Field('run_ends', new arrow.Int16()), new arrow.Field('values', new arrow.Int16()))),
    ]))`, record({ timestamp: integers(64, true), offsetMinutes: fc.constantFrom(-300, 60) })],
    ['canonical.variantType()', variants],
    ['canonical.fixedShapeTensorType(new arrow.Int32(), [2, 3, 4], { permutation: [2, 0, 1] })', tensors(fc.constant([4, 2, 3]), () => [1, 12, 4])],
    ['canonical.variableShapeTensorType(new arrow.Int32(), 2)', tensors(fc.tuple(size, size), ([, columns]) => [columns, 1])],
    ['canonical.variableShapeTensorType(new arrow.Int32(), 2, { permutation: [1, 0] })', tensors(fc.tuple(size, size), ([rows]) => [1, rows])],
];

describe.each(MAJORS)('on the %s tarball, serialize then get is the identity', (major) => {
    test.each(TYPES)('for %s', (source, arbitrary) => {
        const values = fc.sample(fc.option(arbitrary as fc.Arbitrary<unknown>, { freq: 12 }), { seed: SEED, numRuns: 400 });
        const result = evaluateWarm(major, `${PRELUDE}
            canonical.registerCanonicalExtensions({ parseJSON: false });
            duckdb.registerDuckDBExtensions();
            const x = arrow.vectorFromArray(input, ${source});
            const read = arrow.tableFromIPC(arrow.tableToIPC(new arrow.Table({ x }).slice(3))).getChild('x');
            const rewritten = arrow.vectorFromArray(input, x.type);
            input.forEach((value, i) => { rewritten.set(i, null); rewritten.set(i, value); });
            const empty = arrow.tableFromIPC(arrow.tableToIPC(new arrow.Table(new arrow.Table({ x }).schema)), { useBigInt: true });
            const afterEmpty = arrow.withBigIntTimestamps(empty).concat(new arrow.Table({ x })).getChild('x');
            return { built: [...x], read: [...read], rewritten: [...rewritten], empty: [...empty.getChild('x')], afterEmpty: [...afterEmpty] };
        `, values);

        expect(result).toEqual({ built: values, read: values.slice(3), rewritten: values, empty: [], afterEmpty: values });
    });
});
