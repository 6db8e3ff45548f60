import { cellToMillis, DataType, type Field, rowToMillis, type StructRowProxy, tableFromIPC } from 'apache-arrow';
import { register } from 'loaders';

// lossless-arrow-check: Arrow is handed to code that cannot be followed; wrap the data that it makes in withNumberTimestamps()
register('arrow', tableFromIPC);

export function Cell({ value: rawValue, field }: { value: any; field: Field }) {
    const value = cellToMillis(rawValue, field.type);
    return (
        <td>
            {DataType.isTimestamp(field.type) ? new Date(value).toISOString() : String(value)}
        </td>
    );
}

// eslint-disable-next-line max-len
export const age = (row: StructRowProxy): number => Date.now() - rowToMillis(row).born;
