const { connect } = require('./connect.cjs');

async function all(sql) {
    const conn = await connect();
    const result = await conn.query(sql);
    return result.toArray().map((row) => row.toJSON());
}

module.exports = { all };
