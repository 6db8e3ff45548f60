// LanceDB converts a schema unless it is `instanceof Schema`, then
// tests its types with instanceof. So if an old Schema passes, its types must too. On stock neither does.
import * as arrow from 'apache-arrow';
import * as old from 'apache-arrow-18';
import assert from 'node:assert/strict';

const schema = new old.Schema([new old.Field('size', new old.Struct([new old.Field('w', new old.Int32())]))]);
assert.equal(schema instanceof arrow.Schema, schema.fields[0].type instanceof arrow.Struct);
