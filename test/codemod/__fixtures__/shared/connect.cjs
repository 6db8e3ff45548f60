// The codemod has to see that this gives a connection, so it names the type.

/** @returns {Promise<import('@duckdb/duckdb-wasm').AsyncDuckDBConnection>} */
exports.connect = async function connect() {
    const conn = await globalThis.connectToDuckDB();
    conn.query(`CREATE TABLE orders AS SELECT i::INT AS id, 'item ' || i AS item,
        TIMESTAMP '2024-03-05 06:07:08.123456' + INTERVAL (i * 7) HOUR AS placed, DATE '2024-03-05' + i::INT AS due
        FROM range(4) t(i)`);
    return conn;
};
