import { rowToMillis, tableFromIPC } from 'apache-arrow';
import { createContext, useContext, useEffect, useReducer } from 'react';

const Trips = createContext(null);

function First() {
    const { rows } = useContext(Trips);
    return <time>{new Date(rowToMillis(rows[0]).started).toISOString()}</time>;
}

export function App({ bytes }) {
    const [state, dispatch] = useReducer((before, action) => ({ ...before, rows: action.table.toArray() }), { rows: [] });
    useEffect(() => dispatch({ table: tableFromIPC(bytes) }), [bytes]);
    return <Trips.Provider value={state}><First /></Trips.Provider>;
}
