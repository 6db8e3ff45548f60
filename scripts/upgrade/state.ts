import fs from 'node:fs';

import type { Checkout } from '../checkout/checkout.js';
import { UserError } from '../errors.js';
import { type Pin, readJson } from '../project.js';
import { jsonFile, replaceFiles } from '../system/files.js';

export interface Dropped {
    name: string;
    reason: 'merged' | 'skipped';
}

/** An upgrade under way. Until its last step it changes only the checkout, where it works on a detached HEAD. */
export interface Upgrade {
    pin: Pin;
    /** The commit of the new release. */
    base: string;
    /** The patches that have been carried over to it so far. */
    head: string;
    /** The commits of the series on the old release that are still to do. */
    todo: string[];
    /** Those of them that the new release seems to hold. */
    merged: string[];
    dropped: Dropped[];
    /** The files that `todo[0]` conflicts in, while the user resolves them. */
    conflicts: string[];
    /** The tree of the files as that conflict left them. */
    leftAs?: string;
    /** Where the checkout was. */
    originalHead: string;
}

export function loadUpgrade(checkout: Checkout): Upgrade {
    if (!fs.existsSync(checkout.upgradeFile)) {
        throw new UserError('No upgrade is under way. Start one with upgrade <version>.');
    }
    return readJson<Upgrade>(checkout.upgradeFile);
}

export function saveUpgrade(checkout: Checkout, upgrade: Upgrade): void {
    replaceFiles('.', new Map([[checkout.upgradeFile, jsonFile(upgrade)]]));
}

export function clearUpgrade(checkout: Checkout): void {
    fs.rmSync(checkout.upgradeFile);
}
