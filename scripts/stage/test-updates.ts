/**
 * A replacement within one part of a file. The part starts at the first line that has `within`, and ends with the next
 * line that closes a block at the same depth.
 */
export interface Replacement {
    within: string;
    find: RegExp;
    put: string;
}

const MILLIS_PER_DAY = '86400000';

/** In a test of one unit: the count for `date`, and for half a millisecond. */
function expectCounts(test: string, scale: string, half?: string): Replacement[] {
    return [
        { within: test, find: /(?<=toBe\()\w+\.getTime\(\)/, put: `BigInt($&)${scale}` },
        ...half ? [{ within: test, find: /(?<=toBe\()0\.5/, put: half }] : [],
    ];
}

/**
 * What the breaking patch changes in upstream's tests, by file: where they expect milliseconds, they get stored counts.
 * These are no patches, since a patch would have to quote the tests, and the npm package has none to apply it to.
 */
export const TEST_UPDATES: Record<string, Replacement[]> = {
    // generated-data-tests.ts and builders/builder-tests.ts take their expected values from here.
    'test/generate-test-data.ts': [
        { within: 'function generateTimestamp', find: /\bnumber(?= \| null)/, put: 'bigint' },
        { within: 'function createTimestamp', find: /\bnumber(?= \| null)/, put: 'bigint' },
        { within: 'function createTimestamp', find: /divideBigInts\(.*\)/, put: 'value' },
        { within: 'function divideBigInts', find: /^[^]*$/, put: '' },
        { within: 'function createDate32', find: / \* \d+(?=;)/, put: '' },
        {
            within: 'function createDate64',
            find: /^ +return /m,
            put: `    for (const [i, days] of values.entries()) {\n        values[i] = days && days * ${MILLIS_PER_DAY};\n    }\n$&`,
        },
    ],
    'test/unit/builders/date-tests.ts': [
        { within: 'DateDayBuilder', find: /date\w+Nulls\(\d+\)/g, put: `$&.map((millis) => millis && millis / ${MILLIS_PER_DAY})` },
    ],
    'test/unit/vector/date-vector-tests.ts': [
        ...expectCounts('stored in TimestampMillisecond', ''),
        ...expectCounts('back TimestampSecond', ' / 1000n'),
        ...expectCounts('back TimestampMicrosecond', ' * 1000n', '500n'),
        ...expectCounts('back TimestampNanosecond', ' * 1000000n', '500000n'),
        { within: 'days since the epoch', find: /(?<=toEqual\()\w+/, put: `$& && $& / ${MILLIS_PER_DAY}` },
    ],
    'test/unit/vector/vector-tests.ts': [
        { within: 'unit = DAY', find: /\.getTime\(\)/, put: `$& / ${MILLIS_PER_DAY}` },
    ],
};

/** `text` with the replacements made, or nothing if one of them finds no place in it. */
export function replaceWithin(text: string, replacements: readonly Replacement[]): string | undefined {
    let result = text;
    for (const { within, find, put } of replacements) {
        const part = new RegExp(String.raw`^( *)\S?.*${within}[^]*?\n\1\}.*\n+`, 'm').exec(result);
        const changed = part?.[0].replace(find, put);
        if (!part || changed === part[0]) {
            return undefined;
        }
        result = result.slice(0, part.index) + changed + result.slice(part.index + part[0].length);
    }
    return result;
}
