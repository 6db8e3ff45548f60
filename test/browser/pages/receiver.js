// A worker without Arrow. It answers with each value of the first row, spelled so that its kind shows.

function spell(value) {
    if (typeof value !== 'object' || value === null) {
        return typeof value === 'string' ? `"${value}"` : typeof value === 'bigint' ? `${value}n` : `${value}`;
    }
    const parts = value instanceof Date ? [value.toISOString()]
        : Symbol.iterator in value ? Array.from(value, spell)
            : Object.entries(value).map(([key, item]) => `${key}: ${spell(item)}`);
    return `${value.constructor.name}(${parts.join(', ')})`;
}

onmessage = ({ data: [row] }) => postMessage(Object.entries(row).map(([name, value]) => [name, spell(value)]));
