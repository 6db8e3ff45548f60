import { DataType, type Field, type StructRowProxy, tableFromIPC } from 'apache-arrow';
import { register } from 'loaders';

register('arrow', tableFromIPC);

export function Cell({ value, field }: { value: any; field: Field }) {
    return (
        <td>
            {DataType.isTimestamp(field.type) ? new Date(value).toISOString() : String(value)}
        </td>
    );
}

// eslint-disable-next-line max-len
export const age = (row: StructRowProxy): number => Date.now() - row.born;
