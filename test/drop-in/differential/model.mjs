// The plain model: what a cell means, with no Arrow in it.
import { isDeepStrictEqual } from 'node:util';

/** A cell, a row or a Vector of any copy of Arrow as Arrays, Maps and objects. */
export function plain(cell) {
    if (typeof cell !== 'object' || cell === null || cell instanceof Date) return cell;
    if (ArrayBuffer.isView(cell)) return cell instanceof Uint8Array ? Uint8Array.from(cell) : Array.from(cell);
    if (cell instanceof Map || cell[Symbol.for('keys')]) return new Map(Array.from(cell, (entry) => entry.map(plain)));
    if (cell[Symbol.toStringTag] !== 'Row' && Symbol.iterator in cell) return Array.from(cell, plain);
    return Object.fromEntries((Symbol.iterator in cell ? [...cell] : Object.entries(cell)).map(([key, value]) => [key, plain(value)]));
}

const isScalar = (value) => typeof value !== 'object';
const isBlank = (value) => typeof value === 'string' && value.trim() === '';
const isRecord = (value) => Object.getPrototypeOf(value) === Object.prototype;

/** Whether `cell` says what `value` did. `round` is what the column may do to a number. */
export function holds(value, cell, round = (number) => number) {
    if (value == null || cell == null) return value == null && cell === null;
    if (isDeepStrictEqual(value, cell)) return true;
    if (isBlank(value)) return false;
    switch (typeof cell) {
        case 'string': return isScalar(value) && cell === String(value);
        case 'boolean': return isScalar(value) && [String(cell), String(+cell)].includes(String(value));
        case 'bigint': return isScalar(value) && String(typeof value === 'boolean' ? +value : value).trim() === String(cell);
        case 'number':
            if (typeof value === 'string' && !Number.isSafeInteger(Math.trunc(value))) return false;
            return (isScalar(value) || value instanceof Date) && round(Number(value)) === cell;
    }
    if (Array.isArray(cell) || cell instanceof Uint8Array) {
        const items = Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value) : null;
        return items?.length === cell.length && items.every((item, i) => holds(item, cell[i], round));
    }
    if (isScalar(value) || !(isRecord(value) || value instanceof Map)) return false;
    const [given, stored] = [value, cell].map((x) => x instanceof Map ? x : new Map(Object.entries(x)));
    return [...new Set([...given.keys(), ...stored.keys()])].every((key) => holds(given.get(key), stored.get(key) ?? null, round));
}
