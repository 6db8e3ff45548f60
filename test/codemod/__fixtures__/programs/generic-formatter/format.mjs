import { DataType } from 'apache-arrow';

export function formatCell(value, type) {
    if (value == null) return '';
    if (DataType.isTimestamp(type) || DataType.isDate(type)) return new Date(value).toISOString();
    return String(value);
}
