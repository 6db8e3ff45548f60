import { DataType, rowToMillis, timestampToMillis } from 'apache-arrow';

export function toRecords(result: any) {
    const sizes = result.batches.map((batch: any) => timestampToMillis(batch.getChildAt(0).get(0), batch.getChildAt(0).type) - 1);
    const rows = result.toArray().filter(Boolean).map((row: any) => {
        const record = rowToMillis(row).toJSON();
        result.schema.fields.forEach((field: any) => {
            if (DataType.isTimestamp(field.type)) record[field.name] = new Date(record[field.name]);
        });
        return record;
    });
    return { sizes, rows, count: result.numRows };
}
