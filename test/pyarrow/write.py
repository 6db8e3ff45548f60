"""Usage: write.py DIRECTORY SEEDS. Has pyarrow and polars write tables in every format and codec, and prints their names.

TABLE.json has the columns of each TABLE.CODEC.FORMAT.
"""
import json
import pathlib
import sys

import polars as pl
import pyarrow as pa

from columns import Columns
from plain import plain

directory, seeds = pathlib.Path(sys.argv[1]), int(sys.argv[2])
names = []


def path_for(*parts):
    names.append('.'.join(parts))
    return str(directory / names[-1])


def describe(name, columns):
    (directory / f'{name}.json').write_text(json.dumps(columns))


def write_with_pyarrow(name, table, batch_rows):
    describe(name, [plain(column) for column in table.columns])
    variants = {
        'uncompressed': {}, 'lz4': {'compression': 'lz4'}, 'zstd': {'compression': 'zstd'},
        'lz4-hard': {'compression': pa.Codec('lz4', 9)}, 'zstd-hard': {'compression': pa.Codec('zstd', 15)},
    }
    # Runs came with V5, and pyarrow cannot read back those that it writes as V4.
    if 'run_end' not in str([field.type for field in table.schema]):
        variants['v4'] = {'metadata_version': pa.ipc.MetadataVersion.V4, 'use_legacy_format': True}
    for variant, options in variants.items():
        for extension, new in (('arrow', pa.ipc.new_file), ('arrows', pa.ipc.new_stream)):
            with new(path_for(name, variant, extension), table.schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
                writer.write_table(table, batch_rows)


def write_with_polars(name, frame, columns):
    describe(name, columns)
    for codec in ('uncompressed', 'lz4', 'zstd'):
        frame.write_ipc(path_for(name, codec, 'arrow'), compression=codec)
        frame.write_ipc_stream(path_for(name, codec, 'arrows'), compression=codec)
    frame.write_ipc(path_for(name, 'oldest', 'arrow'), compat_level=pl.CompatLevel.oldest())


def through_polars(name, table):
    lacking = ('union', 'run_end', 'list_view', 'interval', 'decimal32', 'decimal64', 'decimal256', 'dictionary', 'null')
    frame = pl.from_arrow(table.select([field.name for field in table.schema if not any(word in str(field.type) for word in lacking)]))
    frame = frame.with_columns(label=pl.Series([f'label {row % 3}' for row in range(len(frame))], dtype=pl.Categorical))
    write_with_polars(name, frame, [plain(column) for column in frame.to_arrow().columns])


for seed in range(seeds):
    whole = Columns(seed).table(40)
    write_with_pyarrow(f'pyarrow-{seed}', whole.slice(seed % 2 * 3), 16)
    through_polars(f'polars-{seed}', whole)
write_with_pyarrow('pyarrow-without-runs', whole.select([field.name for field in whole.schema if 'run_end' not in str(field.type)]), 16)

long_table = Columns(0).long_table(70_000)
write_with_pyarrow('pyarrow-long', long_table, None)
through_polars('polars-long', long_table)

wide = [[-2**127, None, 2**127 - 1], [2**128 - 1, 2**64, None]]
write_with_polars(
    'polars-int128', pl.DataFrame([pl.Series('signed', wide[0], pl.Int128), pl.Series('unsigned', wide[1], pl.UInt128)]),
    [[value and str(value) for value in column] for column in wide])

print(json.dumps(names))
