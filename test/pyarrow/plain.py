"""The cells of a pyarrow array, in the form that `vectorToArray(vector, { json: true })` gives them."""
import base64
import datetime
import math

import pyarrow as pa

from columns import PER_SECOND

EPOCH = datetime.datetime(1970, 1, 1)


def clock(count, unit):
    """The date, and the time with every digit of the unit."""
    seconds, fraction = divmod(count, PER_SECOND[unit])
    digits = len(str(PER_SECOND[unit])) - 1
    return (EPOCH + datetime.timedelta(seconds=seconds)).isoformat() + (f'.{fraction:0{digits}}' if digits else '')


def flat(scalar):
    kind, types = scalar.type, pa.types
    if types.is_timestamp(kind):
        return clock(scalar.value, kind.unit) + 'Z'
    if types.is_date64(kind):
        return clock(scalar.value, 'ms') + 'Z'
    if types.is_time(kind):
        return clock(scalar.value, kind.unit).partition('T')[2]
    if types.is_duration(kind):
        return str(scalar.value)
    value = scalar.as_py()
    if types.is_date32(kind):
        return value.isoformat()
    if types.is_interval(kind):
        return {'months': value.months, 'days': value.days, 'nanoseconds': str(value.nanoseconds)}
    if types.is_decimal(kind):
        return f'{value:.{kind.scale}f}'
    if types.is_integer(kind) and kind.bit_width == 64:
        return str(value)
    if types.is_floating(kind) and math.isinf(value):
        return 'Infinity' if value > 0 else '-Infinity'
    return base64.b64encode(value).decode() if isinstance(value, bytes) else value


def plain(array):
    kind, types = array.type, pa.types
    if isinstance(array, pa.ChunkedArray):
        return [cell for chunk in array.chunks for cell in plain(chunk)]
    if types.is_dictionary(kind):
        entries = plain(array.dictionary)
        return [None if index is None else entries[index] for index in array.indices.to_pylist()]
    if types.is_run_end_encoded(kind):
        ends, values = array.run_ends.to_pylist(), plain(array.values)
        return [next(value for end, value in zip(ends, values) if array.offset + row < end) for row in range(len(array))]
    if types.is_union(kind):
        children = [plain(array.field(i)) for i in range(kind.num_fields)]
        rows = range(array.offset, array.offset + len(array))
        codes, offsets = memoryview(array.buffers()[1]).cast('b'), kind.mode == 'dense' and memoryview(array.buffers()[2]).cast('i')
        cells = [(child := kind.type_codes.index(codes[row]), children[child][offsets[row] if offsets else row - array.offset]) for row in rows]
        return [None if value is None else {'tag': kind.field(child).name, 'value': value} for child, value in cells]
    if types.is_struct(kind):
        children = {field.name: plain(array.field(i)) for i, field in enumerate(kind)}
        return [{name: cells[row] for name, cells in children.items()} if valid else None for row, valid in enumerate(array.is_valid().to_pylist())]
    if types.is_map(kind):
        return [[list(entry.values()) for entry in plain(cell.values)] if cell.is_valid else None for cell in array]
    if kind.num_fields:
        return [plain(cell.values) if cell.is_valid else None for cell in array]
    return [flat(cell) if cell.is_valid else None for cell in array]
