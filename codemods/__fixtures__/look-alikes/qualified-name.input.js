import { Type } from 'apache-arrow';
import { quote } from 'sql-words';

export const describe = (tableName) => [Type.Utf8, quote(tableName.toArray({ withCatalog: false }))];
