export function holdsInstants(type) {
    return !type.extension && (['timestamp', 'date'].includes(type.kind) || (type.children ?? []).some(holdsInstants));
}

/**
 * The timestamps and dates of a cell in the fixtures' notation, with `_` for each part of another type.
 * It runs on expected values here, and as text on Arrow's cells in the installed projects.
 */
export function instantsOf(cell, type, isExpected) {
    const walk = (value, child) => instantsOf(value, child, isExpected);
    if (!holdsInstants(type)) {
        return '_';
    }
    if (cell === null) {
        return null;
    }
    switch (type.kind) {
        case 'timestamp':
            return isExpected ? BigInt(cell) : cell;
        case 'list':
            return Array.from(cell, (item) => walk(item, type.children[0]));
        case 'map':
            return Array.from(cell, (entry) => type.children.map((child, i) => walk(entry[i], child)));
        case 'struct':
            return type.children.map((child) => walk(cell[child.name], child));
        case 'union':
            // Arrow gives no tag, but in these unions only the timestamps are bigints.
            if (isExpected) {
                const child = type.children.find(({ name }) => name === cell.tag);
                return cell.value === null ? null : walk(cell.value, child);
            }
            return typeof cell === 'bigint' ? cell : '_';
        default:
            return cell;
    }
}

export const INSTANTS_OF = `${holdsInstants}\n${instantsOf}`;
