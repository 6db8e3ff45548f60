import path from 'node:path';

/** DuckDB-WASM, not yet opened. `require` is the installed project's, so it loads the CommonJS copy of Arrow. */
export async function instantiate(require) {
    const entry = require.resolve('@duckdb/duckdb-wasm/dist/duckdb-node-blocking.cjs');
    const duckdb = require(entry);
    const bundle = (name) => ({ mainModule: path.join(path.dirname(entry), `duckdb-${name}.wasm`) });
    const db = await duckdb.createDuckDB({ mvp: bundle('mvp'), eh: bundle('eh') }, new duckdb.VoidLogger(), duckdb.NODE_RUNTIME);
    await db.instantiate();
    return db;
}

/** A connection with lossless conversion on. */
export async function connect(require) {
    const db = await instantiate(require);
    db.open({ arrowLosslessConversion: true });
    const conn = db.connect();
    conn.query('SET autoinstall_known_extensions = false; SET autoload_known_extensions = false');
    return conn;
}
