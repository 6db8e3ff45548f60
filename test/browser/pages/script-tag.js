/* global Arrow */

function buildColumns() {
    const numbers = Arrow.makeBuilder({ type: new Arrow.Int32(), nullValues: [-1, null] });
    numbers.append(7).append(-1);
    return {
        numbers: numbers.finish().toVector(),
        words: Arrow.vectorFromArray(['één', null]),
        lists: Arrow.vectorFromArray([[1, 2], [3]]),
        structs: Arrow.vectorFromArray([{ a: true }, { a: false }]),
        times: Arrow.vectorFromArray([1709618828123456789n, null], new Arrow.TimestampNanosecond()),
    };
}

const statusLine = document.querySelector('[role=status]');
try {
    const table = Arrow.tableFromIPC(Arrow.tableToIPC(new Arrow.Table(buildColumns())), { useBigInt: true });
    for (const record of table) {
        const row = document.querySelector('tbody').insertRow();
        for (const { name } of table.schema.fields) {
            row.insertCell().textContent = String(record[name]);
        }
    }
    statusLine.textContent = 'Done';
} catch (error) {
    statusLine.textContent = `Failed: ${error.name}`;
}
