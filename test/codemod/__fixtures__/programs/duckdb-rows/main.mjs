// expect: converted
import { connect } from './connect.cjs';

const conn = await connect();
const orders = conn.query('SELECT * FROM orders ORDER BY id');
console.log(orders.toArray().map((order) => [new Date(order.placed), new Date(order.due)]));
console.log(Number(conn.query('SELECT count(*) AS n FROM orders').get(0).n));
