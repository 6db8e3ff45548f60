import type { Need } from '../flow/models/arrow/origins';
import type { Action, MarkReason } from './actions';

const NEEDS: Record<Need['why'], string> = {
    'exported': 'it is exported, or returned to callers that are out of sight',
    'escapes': 'it goes to code that cannot be followed',
    'written': 'Numbers may be written into a date column, or a time is assigned through a row',
    'searched': 'it is searched for a Number',
    'nested': 'a cell that may be a list or a struct is printed or passed on',
    'no-type': "a cell is read where its column's type is not at hand",
    'shared-type': 'it has a declared type that says number',
    'compared': 'it is compared with data that is pinned',
};

const MARKS: Record<MarkReason, string> = {
    'no-pin': 'timestamps here become BigInts; convert their reads, or wrap this in withNumberTimestamps()',
    'unpinnable':
        'timestamps here become BigInts and dates become days; convert their reads, or pin the data where it is made',
    'uncertain': 'if this is Apache Arrow data, its timestamps become BigInts; wrap it in withNumberTimestamps()',
    'other-file': 'this uses Arrow data from a file that was not migrated; run the codemod on that file too',
    'factory': 'Arrow is handed to code that cannot be followed; wrap the data that it makes in withNumberTimestamps()',
    'connection': 'this package runs its own DuckDB queries; check that it handles BigInt timestamps and dates in days',
    'formatter': 'unless every caller pins its data, convert this cell with timestampToMillis(value, type)',
    'template': 'the template reads Arrow columns; pin the table where it is passed in, or convert the reads',
    'identity': 'a pin makes a view, which is not === its source; pin both sides of this, or neither',
    'identities': 'this pin makes a view, which is not === its source; check the code that compares it or keys by it',
    'look-alike': 'if these are Arrow rows or cells, their timestamps become BigInts; convert them with rowToMillis()',
    'mock': 'migrated code calls new exports of apache-arrow; keep the real ones in this mock',
    'declaration': 'this data is pinned; declare its timestamps as InTimestampMode<T, number>',
};

/** The stable name of why an action was taken, and a sentence for people. */
export function explain(action: Action): { reason: string; message: string } {
    switch (action.action) {
        case 'converted':
            return {
                reason: 'read',
                message: `the read ${action.helper ? `goes through ${action.helper}` : 'asks for milliseconds'}`,
            };
        case 'pinned':
            return action.form === 'declaration'
                ? { reason: 'declaration', message: 'this type is declared for pinned data' }
                : { reason: action.need.why, message: NEEDS[action.need.why] };
        case 'marked':
            return { reason: action.reason, message: MARKS[action.reason] };
    }
}

/** The reason of a marker that has the text which the codemod gave it. */
export function reasonOfMarker(message: string): MarkReason | undefined {
    return (Object.keys(MARKS) as MarkReason[]).find((reason) => MARKS[reason] === message);
}
