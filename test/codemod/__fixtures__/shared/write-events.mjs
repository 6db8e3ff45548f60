import fs from 'node:fs';
import * as arrow from 'apache-arrow';

const { Field, List, Struct, TimestampMicrosecond, vectorFromArray } = arrow;
const millis = [1709618828123.5, 0, null, -86400000.25, 1609459200000];
const days = [19787, 0, 3, null, 18628].map((day) => day && day * 86400000);
const whole = millis.map((time) => time && Math.floor(time / 1000) * 1000);
const table = new arrow.Table({
    id: vectorFromArray([1, 2, 3, 4, 5], new arrow.Int32()),
    name: vectorFromArray(['a', 'b', 'c', 'd', 'e'], new arrow.Utf8()),
    at: vectorFromArray(millis, new TimestampMicrosecond()),
    seconds: vectorFromArray(whole, new arrow.TimestampSecond()),
    nanos: vectorFromArray(whole, new arrow.TimestampNanosecond()),
    day: vectorFromArray(days, new arrow.DateDay()),
    visits: vectorFromArray(whole.map((time) => [time, 1000]), new List(new Field('item', new TimestampMicrosecond(), true))),
    span: vectorFromArray(whole.map((from) => ({ from, to: 5000 })), new Struct([
        new Field('from', new TimestampMicrosecond(), true),
        new Field('to', new TimestampMicrosecond(), true),
    ])),
});
fs.writeFileSync(process.argv[2], arrow.tableToIPC(table.concat(table)));
