import {
  Field,
  tableFromIPC, // reads files
  Utf8,
} from "apache-arrow"

const table = tableFromIPC(bytes)
console.log(new Field("a", new Utf8()), table.toArray().map(row => new Date(row.time)))
