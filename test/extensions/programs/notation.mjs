// Turns Arrow's cells into the notation of test/fixtures/README.md. A value of the wrong JavaScript type is an error.

import assert from 'node:assert/strict';

function typed(value, jsType) {
    assert.equal(typeof value, jsType, `${value} should be a ${jsType}`);
    return value;
}

const digits = (value) => `${typed(value, 'bigint')}`;

function decimal(words) {
    const unsigned = Array.from(words).reduceRight((sum, word) => sum << 32n | BigInt(word), 0n);
    return `${BigInt.asIntN(32 * words.length, unsigned)}`;
}

/** The fixtures give these three types as their storage. */
function asStored(cell, extension) {
    switch (extension?.name) {
        case 'arrow.timestamp_with_offset':
            return { timestamp: cell.timestamp, offset_minutes: cell.offsetMinutes };
        case 'arrow.fixed_shape_tensor':
            return cell.data;
        case 'arrow.variable_shape_tensor': {
            const { permutation = [...cell.shape.keys()] } = JSON.parse(extension.metadata || '{}');
            return { data: cell.data, shape: cell.shape.map((_, axis) => cell.shape[permutation.indexOf(axis)]) };
        }
        default:
            return cell;
    }
}

/** `expected` only supplies the member of a union, which a cell does not carry. */
export function toNotation(value, type, expected) {
    if (value === null) {
        return null;
    }
    const cell = asStored(value, type.extension);
    switch (type.kind) {
        case 'bool': return typed(cell, 'boolean');
        case 'int': case 'date': return typed(cell, 'number');
        case 'string': case 'uuid': case 'bit': case 'json': return typed(cell, 'string');
        case 'float': return Number.isFinite(typed(cell, 'number')) ? cell : `${cell}`;
        case 'bigint': case 'timestamp': case 'time': return digits(cell);
        case 'decimal': return decimal(cell);
        case 'binary': return Buffer.from(cell).toString('hex');
        case 'time_tz': return { micros: digits(cell.micros), offsetSeconds: cell.offsetSeconds };
        case 'interval': return { months: cell[0], days: cell[1], nanos: `${BigInt(cell[3]) << 32n | BigInt(cell[2] >>> 0)}` };
        case 'list': return Array.from(cell, (item, i) => toNotation(item, type.children[0], expected?.[i]));
        case 'map':
            return Array.from(cell, (entry, i) => type.children.map((child, j) => toNotation(entry[j], child, expected?.[i]?.[j])));
        case 'struct':
            return Object.fromEntries(type.children.map((child) => [child.name, toNotation(cell[child.name], child, expected?.[child.name])]));
        case 'union':
            return { tag: expected.tag, value: toNotation(cell, type.children.find(({ name }) => name === expected.tag), expected.value) };
        default: throw new Error(`${cell} is not of kind ${type.kind}`);
    }
}

export function columnToNotation(cells, { type, values }, firstRow = 0) {
    return Array.from(cells, (cell, i) => toNotation(cell, type, values[firstRow + i]));
}

/** A tensor as nested arrays, by its shape and strides alone. */
export function toLogical(tensor, elementType, axis = 0, at = 0) {
    if (tensor === null) {
        return null;
    }
    return axis === tensor.shape.length
        ? toNotation(tensor.data[at], elementType)
        : Array.from({ length: tensor.shape[axis] }, (_, i) => toLogical(tensor, elementType, axis + 1, at + i * tensor.strides[axis]));
}
