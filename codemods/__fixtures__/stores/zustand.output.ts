import { tableFromIPC, timestampToMillis } from 'apache-arrow';
import { create } from 'zustand';
import { devtools } from 'zustand/middleware';

const useStore = create<any>()(devtools((set) => ({
    title: 'Trips',
    load: (bytes: Uint8Array) => set({ table: tableFromIPC(bytes) }),
})));
const usePart = <T>(selector: (state: any) => T): T => useStore(selector);

useStore.getState().load(await download());

export function useHeading(): string {
    const started = usePart((state) => state.table).getChild('started');
    return JSON.stringify([usePart((state) => state.title), new Date(timestampToMillis(started.get(0), started.type))]);
}
