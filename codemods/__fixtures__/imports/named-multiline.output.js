import {
  Field,
  tableFromIPC, // reads files
  timestampToMillis,
  Utf8,
} from "apache-arrow"

const table = tableFromIPC(bytes)
const timeType = table.getChild("time")?.type
console.log(new Field("a", new Utf8()), table.toArray().map(row => new Date(timestampToMillis(row.time, timeType))))
