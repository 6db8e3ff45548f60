import type { Value } from './values';

/**
 * The kinds of values that a program can have any number of. Each has its own room in a slot, so that a crowd of one
 * kind does not push out another. A `scalar` is a library's value that may be a primitive.
 */
export type Kind = 'object' | 'function' | 'modelled' | 'scalar' | 'typed';

/** How many values of a kind a slot takes before it gives up on that kind. */
export type Limits = Readonly<Record<Kind, number>>;

export function kindOf(value: Value): Kind | undefined {
    switch (value.kind) {
        case 'object':
            return value.body ? 'function' : 'object';
        case 'collection':
            return 'object';
        case 'modelled':
            return value.mayBeFalsy ? 'scalar' : 'modelled';
        default:
            return value.kind === 'unseen' && value.type ? 'typed' : undefined;
    }
}

/** A read costs up to the square of the limit on objects, which more characters than this cannot afford. */
const LARGE = 2_000_000;

const WIDE: Limits = { object: 64, function: 64, modelled: 256, scalar: 256, typed: 32 };
const USUAL: Limits = { object: 24, function: 32, modelled: 96, scalar: 32, typed: 16 };
const NARROW: Limits = { object: 6, function: 8, modelled: 16, scalar: 6, typed: 4 };
const LAST: Limits = { object: 2, function: 2, modelled: 4, scalar: 2, typed: 1 };

/** The analysis has taken more steps than code of its size is allowed. */
export class OutOfSteps extends Error {
    constructor() {
        super('its data flows in too many ways');
    }
}

/**
 * Narrows the limits as the steps run out. Most slots hold a value or two, so even the last limits give up only on
 * the crowded ones, which are what the steps went into.
 */
export class Budget {
    limits: Limits;
    /** The count of steps at which `spend` is due. */
    next: number;
    private readonly allowance: number;
    private readonly stages: Limits[];

    /** `size` counts the characters of the code. */
    constructor(size: number) {
        this.allowance = 1_000_000 + size / 2;
        this.next = 3 * this.allowance;
        this.limits = size > LARGE ? USUAL : WIDE;
        this.stages = [NARROW, LAST, LAST];
    }

    /** Even the slots that gather values for a model have a limit by now. */
    get isTight(): boolean {
        return this.limits === LAST;
    }

    spend(): void {
        const limits = this.stages.shift();
        if (!limits) {
            throw new OutOfSteps();
        }
        this.limits = limits;
        this.next += this.allowance;
    }
}
