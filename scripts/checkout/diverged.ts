import { indented } from '../errors.js';
import type { Checkout } from './checkout.js';

/**
 * The steps that carry the work in `head` over to a checkout of newer patches. They follow `apply --force`, which keeps
 * `head` on a branch.
 */
export async function stepsToCarryOver(checkout: Checkout, head: string): Promise<string[]> {
    const { git } = checkout;
    const synced = checkout.lastSync && await git.resolve(`${checkout.lastSync.head}^{commit}`);
    const pick = 'git -C upstream/checkout cherry-pick';
    if (!synced) {
        return [`${pick} <your commits, from the branch saved/${head.slice(0, 7)}>`, 'lossless-arrow export'];
    }
    if ((await git.attempt(['merge-base', '--is-ancestor', synced, head])).ok) {
        return [`${pick} ${synced.slice(0, 7)}..${head.slice(0, 7)}`, 'lossless-arrow export'];
    }
    // A rebase has mixed the work into the old patches, so only the difference can be told from them.
    const difference = await git.commitTree(`${head}^{tree}`, synced, 'The work that was not exported');
    return [
        `${pick} --no-commit ${difference.slice(0, 7)}`,
        `(fold that into its patches again, as in CONTRIBUTING.md; the branch saved/${head.slice(0, 7)} has your messages)`,
        'lossless-arrow export',
    ];
}

/** What apply and export both say when patches/ and the checkout have each changed. */
export async function describeDivergence(checkout: Checkout, head: string): Promise<string> {
    return 'patches/ has changed since the last apply or export, and upstream/checkout has commits that were not exported. '
        + `To keep both, run:${indented(['lossless-arrow apply --force', ...await stepsToCarryOver(checkout, head)])}`;
}
