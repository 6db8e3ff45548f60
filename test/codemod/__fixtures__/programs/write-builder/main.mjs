// expect: pinned
import { DateDay, Field, makeBuilder, Struct, Utf8 } from 'apache-arrow';

const type = new Struct([new Field('name', new Utf8()), new Field('born', new DateDay())]);
const builder = makeBuilder({ type, nullValues: [null] });
builder.append({ name: 'a', born: Date.UTC(1990, 0, 2) });
console.log(builder.finish().toVector().toString());
