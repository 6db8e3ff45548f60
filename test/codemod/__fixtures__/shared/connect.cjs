const path = require('node:path');
const duckdb = require('@duckdb/duckdb-wasm/blocking');

const dist = path.dirname(require.resolve('@duckdb/duckdb-wasm/blocking'));

exports.connect = async function connect() {
    const bundle = { mainModule: path.join(dist, 'duckdb-eh.wasm') };
    const db = await duckdb.createDuckDB({ mvp: bundle, eh: bundle }, new duckdb.VoidLogger(), duckdb.NODE_RUNTIME);
    await db.instantiate();
    const conn = db.connect();
    conn.query('SET autoinstall_known_extensions = false; SET autoload_known_extensions = false');
    conn.query(`CREATE TABLE orders AS SELECT i::INT AS id, 'item ' || i AS item,
        TIMESTAMP '2024-03-05 06:07:08.123456' + INTERVAL (i * 7) HOUR AS placed, DATE '2024-03-05' + i::INT AS due
        FROM range(4) t(i)`);
    return conn;
};
