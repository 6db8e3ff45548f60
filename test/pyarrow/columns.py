"""Seeded pyarrow arrays of every type, flat and nested."""
import decimal
import random
import struct

import pyarrow as pa

PER_SECOND = {'s': 1, 'ms': 10**3, 'us': 10**6, 'ns': 10**9}
WORDS = ['', 'a', 'né', '日本語', '\ufeffmark', '😀', 'longer than the twelve bytes of a view']


class Columns:
    """A maker takes a number of rows and returns an array of them."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def nulls(self, rows):
        share = self.random.choice([0, 0.1, 0.1, 0.5])
        return [self.random.random() < share for _ in range(rows)]

    def flat(self, kind, value):
        return lambda rows: pa.array([None if null else value() for null in self.nulls(rows)], kind)

    def between(self, low, high):
        return lambda: self.random.choice([low, high, 0, self.random.randint(low, high), self.random.randint(low, high)])

    def flat_makers(self):
        r = self.random
        int64 = self.between(-2**63, 2**63 - 1)
        makers = [self.flat(pa.null(), lambda: None), self.flat(pa.bool_(), lambda: r.random() < 0.5)]
        for bits in (8, 16, 32, 64):
            makers.append(self.flat(pa.type_for_alias(f'int{bits}'), self.between(-2**(bits - 1), 2**(bits - 1) - 1)))
            makers.append(self.flat(pa.type_for_alias(f'uint{bits}'), self.between(0, 2**bits - 1)))
        for kind, code in ((pa.float16(), 'e'), (pa.float32(), 'f'), (pa.float64(), 'd')):
            # No NaN, which pyarrow finds unequal to itself.
            makers.append(self.flat(kind, lambda code=code: r.choice([float('inf'), struct.unpack(code, struct.pack(code, r.uniform(-99, 99)))[0]])))
        for kind in (pa.decimal32(9, 2), pa.decimal64(18, 0), pa.decimal128(38, 10), pa.decimal256(76, 40)):
            unscaled = self.between(1 - 10**kind.precision, 10**kind.precision - 1)
            makers.append(self.flat(kind, lambda kind=kind, unscaled=unscaled: decimal.Decimal(f'{unscaled()}e-{kind.scale}')))
        makers += [self.flat(kind, lambda: r.choice(WORDS) + str(r.randrange(50))) for kind in (pa.string(), pa.large_string(), pa.string_view())]
        makers += [self.flat(kind, lambda: r.randbytes(r.randrange(20))) for kind in (pa.binary(), pa.large_binary(), pa.binary_view())]
        days = self.between(-700_000, 2_900_000)
        makers += [
            self.flat(pa.binary(3), lambda: r.randbytes(3)),
            self.flat(pa.date32(), days),
            self.flat(pa.date64(), lambda: days() * 86_400_000),
            self.flat(pa.month_day_nano_interval(), lambda: (r.randint(-99, 99), r.randint(-99, 99), int64())),
        ]
        for unit, count in PER_SECOND.items():
            makers += [
                self.flat((pa.time32 if count < 10**6 else pa.time64)(unit), self.between(0, 86_400 * count - 1)),
                self.flat(pa.timestamp(unit, r.choice([None, 'UTC', 'Europe/Berlin'])), self.between(-9 * 10**9 * count, 9 * 10**9 * count)),
                self.flat(pa.duration(unit), self.between(-9 * 10**9 * count, 9 * 10**9 * count)),
            ]
        return makers

    def containers(self):
        """Functions from a maker to the maker of a type that holds it."""
        r = self.random

        def mask(rows):
            return pa.array(self.nulls(rows), pa.bool_())

        def ends(rows):
            offsets = [0]
            for _ in range(rows):
                offsets.append(offsets[-1] + r.randrange(4))
            return offsets

        def lists(array_class):
            def make(item, rows):
                offsets = ends(rows)
                return array_class.from_arrays(offsets, item(offsets[-1]), mask=mask(rows))
            return make

        def views(array_class):
            return lambda item, rows: array_class.from_arrays(
                [r.randrange(rows) for _ in range(rows)], [r.randrange(4) for _ in range(rows)], item(rows + 3), mask=mask(rows))

        def maps(item, rows):
            offsets = ends(rows)
            return pa.MapArray.from_arrays(offsets, [f'key {i}' for i in range(offsets[-1])], item(offsets[-1]), mask=mask(rows))

        def unions(item, rows, dense):
            tags = [r.randrange(2) for _ in range(rows)]
            codes, names, children = pa.array([[5, 2][tag] for tag in tags], pa.int8()), ['a', 'b'], [item(rows), pa.array(range(rows), pa.int32())]
            if dense:
                return pa.UnionArray.from_dense(codes, pa.array(range(rows), pa.int32()), children, names, [5, 2])
            return pa.UnionArray.from_sparse(codes, children, names, [5, 2])

        def runs(item, rows):
            run_ends = sorted({r.randint(1, rows) for _ in range(rows // 3)} | {rows} - {0})
            return pa.RunEndEncodedArray.from_arrays(pa.array(run_ends, r.choice([pa.int32(), pa.int64()])), item(len(run_ends)))

        def dictionaries(item, rows):
            entries = item(5)
            if pa.types.is_dictionary(entries.type):
                return item(rows)
            return pa.DictionaryArray.from_arrays(self.flat(r.choice([pa.int8(), pa.uint32(), pa.int64()]), lambda: r.randrange(5))(rows), entries)

        def fixed(item, rows):
            return pa.FixedSizeListArray.from_arrays(item(2 * rows), 2, mask=mask(rows))

        def structs(item, rows):
            return pa.StructArray.from_arrays([item(rows), item(rows)], ['a', 'b'], mask=mask(rows))

        makers = [
            lists(pa.ListArray), lists(pa.LargeListArray), views(pa.ListViewArray), views(pa.LargeListViewArray), maps, fixed, structs,
            lambda item, rows: unions(item, rows, True), lambda item, rows: unions(item, rows, False), runs, dictionaries,
        ]
        return [lambda item, make=make: lambda rows: make(item, rows) for make in makers]

    def table(self, rows):
        """Every flat type, every container of a flat type, and every container of another one."""
        flat, containers, choice = self.flat_makers(), self.containers(), self.random.choice
        makers = flat + [outer(choice(flat)) for outer in containers] + [outer(choice(containers)(choice(flat))) for outer in containers]
        return pa.table({f'c{i}': make(rows) for i, make in enumerate(makers)})

    def long_table(self, rows):
        """Buffers of several compressed blocks each, with long matches, short ones and none."""
        r = self.random
        return pa.table({
            'same': pa.array([7] * rows, pa.int64()),
            'counting': pa.array(range(rows), pa.int32()),
            'noise': pa.array([r.getrandbits(32) for _ in range(rows)], pa.uint32()),
            'words': pa.array([r.choice(WORDS) for _ in range(rows)]),
        })
