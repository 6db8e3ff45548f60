// expect: converted
import { connect } from './connect.cjs';

const conn = await connect();
for (const batch of await conn.send('SELECT placed FROM orders')) {
    console.log(new Date(batch.getChildAt(0).get(0)));
}
const statement = conn.prepare('SELECT * FROM orders WHERE id = ?');
console.table(statement.query(2).toArray().map((row) => row.toJSON()));
