// expect: converted
const { all } = require('./queries.cjs');

all('SELECT *, [placed] AS history, {last: due} AS info FROM orders').then((rows) => console.log(JSON.stringify(rows)));
