"""Usage: judge.py DIRECTORY. Validates each stream there, and writes it to Parquet. Prints the outcome as JSON."""
import json
import pathlib
import re
import sys

import pyarrow as pa
import pyarrow.parquet as pq


def parquet_lacks(array):
    """Whether Parquet has no place for the array, whoever wrote it."""
    array = getattr(array, 'storage', array)
    kind = array.type
    if pa.types.is_union(kind) or pa.types.is_run_end_encoded(kind):
        return True
    if pa.types.is_dictionary(kind):
        return kind.value_type.num_fields > 0 or array.dictionary.null_count > 0 or pa.types.is_null(kind.value_type) \
            or 'view' in str(kind.value_type)
    if pa.types.is_struct(kind):
        return any(parquet_lacks(array.field(i)) for i in range(kind.num_fields))
    # pyarrow cannot slice a string view or a binary view in a struct in a list.
    return kind.num_fields > 0 and (parquet_lacks(array.values) or bool(re.search(r'struct<.*(string|binary)_view', str(kind))))


outcome = {'validated': 0, 'parquet': 0, 'failures': []}
for file in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    table = None
    try:
        table = pa.ipc.open_stream(file.read_bytes()).read_all()
        table.validate(full=True)
        outcome['validated'] += 1
        if not any(parquet_lacks(chunk) for column in table.columns for chunk in column.chunks or [pa.nulls(0, column.type)]):
            pq.write_table(table, pa.BufferOutputStream())
            outcome['parquet'] += 1
    except pa.ArrowException as error:
        outcome['failures'].append(f'{file.name}: {error} {table is not None and [str(kind) for kind in table.schema.types]}')
print(json.dumps(outcome))
