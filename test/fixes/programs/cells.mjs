// Turns cells into plain values, which compare with deepStrictEqual whichever column they came from.
import { DataType } from 'apache-arrow';

export function plainCell(cell) {
    if (cell === null || typeof cell !== 'object') {
        return cell;
    }
    if (ArrayBuffer.isView(cell)) {
        return cell[Symbol.for('isArrowBigNum')] ? BigInt(cell.toString()) : [...cell];
    }
    // A list yields its items; a struct or a map yields pairs, so repeated names and keys are all kept.
    return Array.from(cell, plainCell);
}

export function plainColumns(table) {
    return table.schema.fields.map((_, i) => Array.from(table.getChildAt(i), plainCell));
}

export function plainField({ name, nullable, type, metadata }) {
    return {
        name,
        nullable,
        type: DataType.isDictionary(type) ? `${type.indices} into ${type.dictionary}` : `${type}`,
        metadata: [...metadata].sort(),
        children: (type.children ?? []).map(plainField),
    };
}
