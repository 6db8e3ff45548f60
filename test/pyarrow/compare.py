"""Usage: compare.py DIRECTORY. Compares each file in DIRECTORY/ours, named ORIGINAL~WAY~FIRST_ROW, with its original.

Prints the names of those that are valid and equal, and what is wrong with the others.
"""
import json
import pathlib
import sys

import polars as pl
import pyarrow as pa

from plain import plain

directory = pathlib.Path(sys.argv[1])


def is_file(data):
    return data.startswith(b'ARROW1')


def compare_in_pyarrow(ours, theirs, first_row):
    ours, theirs = ((pa.ipc.open_file if is_file(data) else pa.ipc.open_stream)(data).read_all() for data in (ours, theirs))
    ours.validate(full=True)
    assert ours.schema.equals(theirs.schema), 'the schemas differ'
    for field, column, original in zip(ours.schema, ours.columns, theirs.slice(first_row).columns):
        # The same cells may come from other dictionaries, which `equals` takes for a difference.
        assert column.equals(original) or plain(column) == plain(original), f'{field} differs'


def compare_in_polars(ours, theirs, first_row):
    ours, theirs = ((pl.read_ipc if is_file(data) else pl.read_ipc_stream)(data) for data in (ours, theirs))
    assert ours.schema == theirs.schema and ours.equals(theirs.slice(first_row)), 'the frames differ'


outcome = {'equal': [], 'failures': []}
for file in sorted((directory / 'ours').iterdir()):
    name, _, first = file.name.split('~')
    arguments = file.read_bytes(), (directory / name).read_bytes(), int(first)
    try:
        if 'int128' not in name:
            compare_in_pyarrow(*arguments)
        if name.startswith('polars'):
            compare_in_polars(*arguments)
        outcome['equal'].append(file.name)
    except (Exception, pl.exceptions.PanicException) as error:
        outcome['failures'].append(f'{file.name}: {error}'[:400])
print(json.dumps(outcome))
