import type { Slot } from './values';

/** A slot with more values than this waits behind all that have fewer. */
const RANKS = [2, 6, Infinity];

/**
 * The slots that have values to pass on. The fullest go last, so that one which is going to give up has done so
 * before it has filled everything downstream.
 */
export class Waiting {
    private readonly queues = RANKS.map(() => ({ slots: [] as Slot[], head: 0 }));

    put(slot: Slot): void {
        this.queues[rankOf(slot)].slots.push(slot);
    }

    take(): Slot | undefined {
        for (let rank = 0; rank < RANKS.length; rank++) {
            const queue = this.queues[rank];
            while (queue.head < queue.slots.length) {
                const slot = queue.slots[queue.head++];
                if (rankOf(slot) <= rank) {
                    return slot;
                }
                this.put(slot);
            }
            if (queue.head > 0) {
                queue.slots = [];
                queue.head = 0;
            }
        }
        return undefined;
    }
}

function rankOf(slot: Slot): number {
    const { length } = slot.all();
    return length <= RANKS[0] ? 0 : length <= RANKS[1] ? 1 : 2;
}
