/* global Arrow */

async function describe(name) {
    try {
        const blob = await (await fetch(name)).blob();
        const [picked, fetched] = [await Arrow.tableFromIPC(new File([blob], name)), await Arrow.tableFromIPC(fetch(name))];
        return [picked, fetched].map((table) => JSON.stringify(Arrow.tableToObjects(table, { json: true })));
    } catch (error) {
        return [error.message];
    }
}

fetch('names').then((response) => response.json()).then(async (names) => {
    for (const name of names) {
        const row = document.querySelector('tbody').insertRow();
        for (const text of await describe(name)) {
            row.insertCell().textContent = text;
        }
    }
    document.querySelector('[role=status]').textContent = 'Done';
});
