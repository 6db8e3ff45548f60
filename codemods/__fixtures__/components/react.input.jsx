import { useEffect, useMemo, useState } from 'react';
import { tableFromIPC } from 'apache-arrow';
import { Chart } from 'charts';

function Times({ table }) {
    const times = useMemo(() => table.getChild('time'), [table]);
    return <ul>{[...times].map((time, i) => <li key={i}>{new Date(time).toISOString()}</li>)}</ul>;
}

export function Page({ url }) {
    const [table, setTable] = useState(null);
    const [series, setSeries] = useState(null);
    useEffect(() => {
        tableFromIPC(fetch(url)).then(setTable);
        tableFromIPC(fetch(`${url}/series`)).then(setSeries);
    }, [url]);
    return table && <><Times table={table} /><Chart data={series} /></>;
}
