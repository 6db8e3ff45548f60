import { childTypes, isFlat, mayHoldTime } from '../arrow/column-types';
import { columnsOfQuery, HOLE } from './sql-columns';

function kindOf(sql: string, column: string | number) {
    const types = childTypes(columnsOfQuery(sql), column);
    return !mayHoldTime(types) ? 'no time' : isFlat(types) ? 'flat' : 'anything';
}

test.each([
    ['SELECT count(*) AS n FROM t', 'n', 'no time'],
    ['select COUNT(*), max(at) from t;', 0, 'no time'],
    ['select COUNT(*), max(at) from t;', 1, 'anything'],
    ['SELECT at::VARCHAR AS at FROM t', 'at', 'no time'],
    ['SELECT CAST(at AS DECIMAL(18, 3)) AS "a, b" FROM t', 'a, b', 'no time'],
    ['SELECT at::DATE AS day FROM t', 'day', 'flat'],
    ["SELECT TIMESTAMP '2024-01-01' AS at", 'at', 'flat'],
    ['SELECT at + n::INT AS at FROM t', 'at', 'anything'],
    ['SELECT n::INT + day AS at FROM t', 'at', 'anything'],
    ['SELECT at::TIMESTAMP[] AS at FROM t', 'at', 'anything'],
    ["SELECT '2024-01-01'::DATE AS at", 'at', 'flat'],
    ['SELECT *, count(*) AS n FROM t', 'at', 'anything'],
    ['SELECT max(at) latest, count(*) AS n FROM t', 'latest', 'anything'],
    ['SELECT unnest(span), 1 AS n FROM t', 1, 'anything'],
    ['SELECT 1 AS n UNION BY NAME SELECT now() AS at', 'at', 'anything'],
    ['SELECT 1 AS at; SELECT now() AS at', 'at', 'anything'],
    [`SELECT ${HOLE}, 1 AS n FROM t`, 'at', 'anything'],
    ['SELECT /* count(*) AS at, */ now() AS at', 'at', 'anything'],
    ['SELECT now() AS at, 1 AS at', 'at', 'anything'],
    ['DESCRIBE t', 'column_name', 'no time'],
    [`DROP TABLE ${HOLE}; CREATE TABLE t AS SELECT now()`, 0, 'no time'],
    ['INSERT INTO t VALUES (1) RETURNING at', 'at', 'anything'],
    ['CREATE TABLE t (at DATE); FROM t', 'at', 'anything'],
    ['PRAGMA database_list', 'name', 'no time'],
    ["SELECT table_name AS name, column_name FROM information_schema.columns WHERE a = 'b'", 'name', 'no time'],
    ['SELECT * FROM duckdb_tables()', 'table_name', 'no time'],
    ['SELECT current_date AS at FROM duckdb_tables()', 'at', 'anything'],
    ['SELECT at FROM duckdb_tables() JOIN t USING (name)', 'at', 'anything'],
])('in %j, column %j is %s', (sql, column, kind) => {
    expect(kindOf(sql, column)).toBe(kind);
});
