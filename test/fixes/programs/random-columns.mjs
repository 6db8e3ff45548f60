// Random types, and chunks of them with the plain values that they hold. Nested chunks are put together by hand, and
// every chunk at every depth is a slice of a longer one, so offsets, gaps and values under nulls all occur.
import * as arrow from 'apache-arrow';

/** With `anyNullability`, half of the fields say that they have no nulls, whatever they hold. */
export function randomColumns(seed, { anyNullability = false } = {}) {
    let state = seed * 7919 + 1;
    const below = (limit) => Math.floor((state = state * 48271 % 2147483647) / 2147483647 * limit);
    const pick = (items) => items[below(items.length)];
    const times = (length, make) => Array.from({ length }, (_, i) => make(i));
    const field = (name, type) => new arrow.Field(name, type, !anyNullability || below(2) === 1);

    const text = () => pick(['', 'a', 'né', '日本語', '\uFEFFmark', 'longer than twelve bytes']) + pick(['', below(99)]);
    const bytes = (length) => times(length, () => below(256));
    const signed = (bits) => BigInt.asIntN(bits, BigInt(below(2 ** 30) - 2 ** 29) * 3n ** BigInt(below(bits / 2)));

    /** A kind is a type, and a way to make `length` rows of it. */
    function leaf(type, value, stored = (x) => x) {
        return {
            type,
            make(length) {
                const nulls = pick([0, 0, 3, 10]);
                const values = times(length, () => below(10) < nulls ? null : value());
                return { values, data: arrow.vectorFromArray(values.map((x) => x === null ? x : stored(x)), type).data[0] };
            },
        };
    }

    function decimal(bits, precision) {
        const words = (x) => Uint32Array.from(times(bits / 32, (i) => Number(BigInt.asUintN(32, x >> BigInt(32 * i)))));
        return leaf(new arrow.Decimal(0, precision, bits), () => signed(bits) % 10n ** BigInt(precision), words);
    }

    const leaves = [
        () => leaf(new arrow.Null(), () => null),
        () => leaf(new arrow.Bool(), () => below(2) === 1),
        () => leaf(new arrow.Int8(), () => below(256) - 128),
        () => leaf(new arrow.Uint32(), () => below(2 ** 30) * 4),
        () => leaf(new arrow.Int64(), () => signed(64)),
        () => leaf(new arrow.Int128(), () => signed(128)),
        () => leaf(new arrow.Float64(), () => pick([NaN, -Infinity, -0, 0.1, below(1000) / 7])),
        () => leaf(new arrow.DurationSecond(), () => signed(64)),
        () => leaf(new arrow.TimeMillisecond(), () => below(86_400_000)),
        () => leaf(pick([new arrow.Utf8(), new arrow.LargeUtf8(), new arrow.Utf8View()]), text),
        () => leaf(pick([new arrow.Binary(), new arrow.LargeBinary(), new arrow.BinaryView()]),
            () => bytes(below(20)), (x) => Uint8Array.from(x)),
        () => leaf(new arrow.FixedSizeBinary(3), () => bytes(3), (x) => Uint8Array.from(x)),
        () => decimal(...pick([[32, 9], [64, 18], [128, 38], [256, 76]])),
    ];

    function withNulls(props, values) {
        const nulls = pick([0, 0, 3, 10]);
        const valid = values.map(() => below(10) >= nulls);
        return {
            data: arrow.makeData({ ...props, length: values.length, nullBitmap: arrow.util.packBools(valid) }),
            values: values.map((value, i) => valid[i] ? value : null),
        };
    }

    function ranges(type, length, makeItems) {
        const ends = [below(3)];
        times(length, (i) => ends.push(ends[i] + below(4)));
        const items = makeItems(ends[length]);
        const valueOffsets = arrow.DataType.isLargeList(type) ? ends.map(BigInt) : ends;
        return withNulls({ type, valueOffsets, child: items.data }, times(length, (i) => items.values.slice(ends[i], ends[i + 1])));
    }

    const containers = [
        (item) => {
            const type = new (pick([arrow.List, arrow.LargeList]))(field('item', item.type));
            return { type, make: (length) => ranges(type, length, (count) => chunk(item, count)) };
        },
        (item) => {
            const type = new (pick([arrow.ListView, arrow.LargeListView]))(field('item', item.type));
            const counts = (numbers) => arrow.DataType.isListView(type) ? numbers : numbers.map(BigInt);
            return {
                type,
                make(length) {
                    const { data, values } = chunk(item, 3 + length);
                    const starts = times(length, () => below(length + 1)), sizes = times(length, () => below(4));
                    const rows = starts.map((start, i) => values.slice(start, start + sizes[i]));
                    return withNulls({ type, valueOffsets: counts(starts), sizes: counts(sizes), child: data }, rows);
                },
            };
        },
        (item) => {
            const endsType = pick([new arrow.Int16(), new arrow.Int32(), new arrow.Int64()]);
            const type = new arrow.RunEndEncoded(new arrow.Field('run_ends', endsType), field('values', item.type));
            return {
                type,
                make(length) {
                    // The last run may go on beyond the last row.
                    const ends = [];
                    while ((ends.at(-1) ?? 0) < length) ends.push((ends.at(-1) ?? 0) + 1 + below(4));
                    const { data, values } = chunk(item, ends.length);
                    return {
                        data: arrow.makeData({ type, length, children: [arrow.vectorFromArray(ends, endsType).data[0], data] }),
                        values: times(length, (row) => values[ends.findIndex((end) => row < end)]),
                    };
                },
            };
        },
        (item) => {
            const type = new arrow.FixedSizeList(2, field('item', item.type));
            return {
                type,
                make(length) {
                    const { data, values } = chunk(item, 2 * length);
                    return withNulls({ type, child: data }, times(length, (i) => values.slice(2 * i, 2 * i + 2)));
                },
            };
        },
        (item) => {
            const entry = new arrow.Struct([new arrow.Field('key', new arrow.Int32()), field('value', item.type)]);
            const type = new arrow.Map_(new arrow.Field('entries', entry));
            const entries = (length) => {
                const { data, values } = chunk(item, length);
                const keys = arrow.makeData({ type: new arrow.Int32(), data: times(length, (i) => i) });
                return { data: arrow.makeData({ type: entry, length, children: [keys, data] }), values: values.map((x, i) => [i, x]) };
            };
            return { type, make: (length) => ranges(type, length, entries) };
        },
        (...members) => {
            const type = new arrow.Struct(members.map((member, i) => field(`f${i}`, member.type)));
            return {
                type,
                make(length) {
                    const columns = members.map((member) => chunk(member, length));
                    const rows = times(length, (row) => columns.map(({ values }, i) => [`f${i}`, values[row]]));
                    return withNulls({ type, children: columns.map(({ data }) => data) }, rows);
                },
            };
        },
        (...members) => {
            const dense = below(2) === 1;
            const ids = pick([[0, 1], [7, 2]]);
            const type = new (dense ? arrow.DenseUnion : arrow.SparseUnion)(ids, members.map((x, i) => field(`f${i}`, x.type)));
            return {
                type,
                make(length) {
                    const ends = [0, 0];
                    const choices = times(length, () => below(2));
                    const valueOffsets = choices.map((choice, row) => dense ? (ends[choice] += 1 + below(2)) - 1 : row);
                    const columns = members.map((member, i) => chunk(member, dense ? ends[i] : length));
                    const children = columns.map(({ data }) => data);
                    return {
                        data: arrow.makeData({ type, length, typeIds: choices.map((i) => ids[i]), valueOffsets, children }),
                        values: choices.map((choice, row) => columns[choice].values[valueOffsets[row]]),
                    };
                },
            };
        },
        (item) => {
            if (arrow.DataType.isDictionary(item.type)) {
                return item;
            }
            // Few ids, so that they clash. From one chunk to the next, the dictionary stays, grows or is replaced.
            const type = new arrow.Dictionary(item.type, pick([new arrow.Int16(), new arrow.Uint32()]), below(2));
            let dictionary, entries;
            return {
                type,
                make(length) {
                    const change = dictionary ? pick(['stay', 'grow', 'replace']) : 'replace';
                    if (change !== 'stay') {
                        const { data, values } = chunk(item, 1 + below(3));
                        dictionary = arrow.makeVector([...change === 'grow' ? dictionary.data : [], data]);
                        entries = [...change === 'grow' ? entries : [], ...values];
                    }
                    const data = times(length, () => below(entries.length));
                    return withNulls({ type, dictionary, data }, data.map((index) => entries[index]));
                },
            };
        },
    ];

    function kind(depth) {
        return depth === 0 || below(4) === 0 ? pick(leaves)() : pick(containers)(kind(depth - 1), kind(depth - 1));
    }

    function chunk({ make }, length) {
        const before = pick([0, 0, 1, 8, 11]);
        const { data, values } = make(before + length + pick([0, 2]));
        return { data: data.length === length ? data : data.slice(before, length), values: values.slice(before, before + length) };
    }

    function column() {
        const columnKind = kind(below(4));
        const chunks = times(1 + below(3), () => chunk(columnKind, below(12)));
        return { vector: arrow.makeVector(chunks.map(({ data }) => data)), values: chunks.flatMap(({ values }) => values) };
    }

    return { below, column, field };
}
