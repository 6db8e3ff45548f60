// Starts DuckDB-WASM. `require` is that of the installed project, so DuckDB loads that project's CommonJS copy of Arrow.

/** A database that is not yet opened. */
async function instantiate(require) {
    const duckdb = require('@duckdb/duckdb-wasm/blocking');
    const bundle = { mainModule: require.resolve('@duckdb/duckdb-wasm/dist/duckdb-eh.wasm') };
    const db = await duckdb.createDuckDB({ mvp: bundle, eh: bundle }, new duckdb.VoidLogger(), duckdb.NODE_RUNTIME);
    await db.instantiate();
    return db;
}

let shared;

/** A connection that downloads no extension, to an empty database which replaces that of any earlier call. */
async function connect(require, config = {}) {
    const db = await (shared ??= instantiate(require));
    db.open(config);
    const connection = db.connect();
    connection.query('SET autoinstall_known_extensions = false; SET autoload_known_extensions = false');
    return connection;
}

module.exports = { instantiate, connect };
