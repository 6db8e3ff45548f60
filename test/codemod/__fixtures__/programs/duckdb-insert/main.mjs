// expect: converted, pinned
import { DateDay, Table, tableToIPC, vectorFromArray } from 'apache-arrow';
import { connect } from './connect.cjs';

const conn = await connect();
const holidays = new Table({ day: vectorFromArray([Date.parse('2024-12-25')], new DateDay()) });
conn.insertArrowFromIPCStream(tableToIPC(holidays), { name: 'holidays' });
const result = conn.query('SELECT day::VARCHAR AS text, day::TIMESTAMP AS start FROM holidays');
console.log(result.get(0).text, result.get(0).start);
