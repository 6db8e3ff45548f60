import { configureStore, createSlice } from '@reduxjs/toolkit';
import { tableFromIPC, withNumberTimestamps } from 'apache-arrow';

const trips = createSlice({
    name: 'trips',
    initialState: { rows: [] },
    reducers: { loaded: (state, action) => { state.rows = action.payload.toArray(); } },
});
const store = configureStore({ reducer: { trips: trips.reducer } });

store.dispatch(trips.actions.loaded(withNumberTimestamps(tableFromIPC(await download()))));
console.log(new Date(store.getState().trips.rows[0].started));
