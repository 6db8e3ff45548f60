// expect: marked
import 'apache-arrow';
import { shipments } from 'feed-client';

const rows = await shipments.query().toArray();
console.log(new Date(rows[0].day).toISOString());
