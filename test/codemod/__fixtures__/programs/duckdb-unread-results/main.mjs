// expect: untouched
import { connect } from './connect.cjs';

const conn = await connect();
console.log(conn.query('FROM orders').numRows, JSON.stringify(conn.query('DESCRIBE orders').toArray()));
console.log(JSON.stringify(conn.query('SELECT table_name FROM information_schema.tables').toArray()));
