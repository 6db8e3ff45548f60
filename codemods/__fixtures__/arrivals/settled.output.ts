import { DataType, withNumberTimestamps } from 'apache-arrow';

export function toRecords(rawResult: any) {
    const result = withNumberTimestamps(rawResult);
    const sizes = result.batches.map((batch: any) => batch.getChildAt(0).get(0) - 1);
    const rows = result.toArray().filter(Boolean).map((row: any) => {
        const record = row.toJSON();
        result.schema.fields.forEach((field: any) => {
            if (DataType.isTimestamp(field.type)) record[field.name] = new Date(record[field.name]);
        });
        return record;
    });
    return { sizes, rows, count: result.numRows };
}
