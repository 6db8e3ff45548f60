import { DataType, type Field, type StructRowProxy, tableFromIPC } from 'apache-arrow';
import { register } from 'loaders';

// lossless-arrow-check: Arrow is handed to code that cannot be followed; wrap the data that it makes in withNumberTimestamps()
register('arrow', tableFromIPC);

export function Cell({ value, field }: { value: any; field: Field }) {
    return (
        // lossless-arrow-check: unless every caller pins its data, convert this cell with timestampToMillis(value, type)
        <td>
            {DataType.isTimestamp(field.type) ? new Date(value).toISOString() : String(value)}
        </td>
    );
}

// lossless-arrow-check: timestamps here become BigInts and dates become days; convert their reads, or pin the data where it is made
// eslint-disable-next-line max-len
export const age = (row: StructRowProxy): number => Date.now() - row.born;
