import { evaluate } from '../support/projects.js';

// Each is the body of a function of `table`, whose columns are named for their types.
const USES = [
    'table.getChild("micros").get(0)', 'table.getChild("micros").at(-1)', '[...table.getChild("seconds")]',
    'table.getChild("micros").toArray()', 'table.getChild("micros").toJSON()', 'table.getChild("day").toArray()',
    'table.getChild("micros").toDate(0)', 'table.getChild("day").toString()',
    'table.getChild("millisDate").get(0)', 'table.getChild("dictionary").get(1)', 'table.getChild("dictionary").toDate(1)',
    '[...table.getChild("list").get(0)]', 'table.getChild("list").get(0).length', 'table.getChild("struct").get(0).at',
    'table.get(0).micros', 'table.get(0).id', 'table.select(["id", "day"]).toArray().map((row) => row.toJSON())',
    '({ ...table.select(["micros"]).get(0) })', 'Object.keys(table.get(0))', 'table.select(["day"]).toString()',
    'table.slice(1).concat(table).getChild("micros").get(0)', 'table.numRows',
    'table.getChild("day").indexOf(DATES[1].getTime())', 'table.getChild("day").indexOf(DATES[1])',
    'table.getChild("micros").indexOf(DATES[1].getTime())',
    'arrow.tableToIPC(table)', 'arrow.RecordBatchJSONWriter.writeAll(table).toString(true)',
    'arrow.tableToObjects(table)', 'arrow.tableToObjects(table, { json: true })',
    'arrow.tableToObjects(table, { timestamp: "date", date: "millis" })', 'arrow.tableToObjects(table, { timestamp: "date" })',
    'arrow.vectorToArray(table.getChild("list"))',
    'arrow.toPlainValue(table.get(0).micros, table.getChild("micros").type)',
    'arrow.toPlainValue(table.get(0).micros, table.getChild("micros").type, { timestamp: "iso" })',
    'arrow.toPlainValue(table.get(0).list, table.getChild("list").type, { json: true })',
    'arrow.tableToIPC(arrow.tableFromObjects(arrow.tableToObjects(table, { json: true }), table.schema, { json: true }))',
    'arrow.vectorFromArray([DATES[0].getTime()], new arrow.DateDay()).toDate(0)',
    'arrow.vectorFromArray([DATES[0].getTime()], arrow.withNumberTimestamps(new arrow.DateDay())).get(0)',
    'arrow.vectorFromArray([DATES[0].getTime()], new arrow.TimestampSecond()).toDate(0)',
    'new arrow.DateDayBuilder().append(DATES[0].getTime()).finish().toVector().toDate(0)',
    '(table.getChild("day").set(0, DATES[1].getTime()), table.getChild("day").toDate(0))',
    '(table.getChild("day").set(0, DATES[1]), table.getChild("day").toDate(0))',
    'arrow.withNumberTimestamps(table).toArray().map((row) => JSON.stringify(row))',
    'arrow.withNumberTimestamps(table).toString()', 'arrow.withBigIntTimestamps(table).get(0).micros',
    'arrow.tableFromIPC(bytes, { useBigInt: false }).get(0).day',
    'arrow.withNumberTimestamps(table).concat(table).getChild("micros").toJSON()',
    'table.schema.fields.slice(0, 4).map(({ name, type }) => arrow.timestampToMillis(table.get(0)[name], type))',
    'table.schema.fields.map(({ name, type }) => String(arrow.cellToMillis(table.get(0)[name], type)))',
    'JSON.stringify(arrow.rowToMillis(table.get(0)))', 'arrow.cellToMillis(table.get(0).struct).at',
    'Object.entries(table.select(["micros"]).get(0)).map(([name, cell]) => arrow.timestampToMillis(cell, table.getChild(name).type))',
];

const PROGRAM = `
    const { timestampReport } = input.traced ? require('apache-arrow/trace') : { timestampReport: () => [] };
    const DATES = [new Date('2024-03-05T00:00:00Z'), new Date('1969-03-05T00:00:00Z')];
    const micros = new arrow.TimestampMicrosecond();
    const bytes = arrow.tableToIPC(new arrow.Table({
        id: arrow.vectorFromArray([1, 2]),
        micros: arrow.vectorFromArray(DATES, micros),
        seconds: arrow.vectorFromArray(DATES, new arrow.TimestampSecond()),
        day: arrow.vectorFromArray(DATES, new arrow.DateDay()),
        millisDate: arrow.vectorFromArray(DATES, new arrow.DateMillisecond()),
        dictionary: arrow.vectorFromArray(DATES, new arrow.Dictionary(micros, new arrow.Int8())),
        list: arrow.vectorFromArray([DATES, []], new arrow.List(new arrow.Field('item', micros))),
        struct: arrow.vectorFromArray(DATES.map((at) => ({ at })), new arrow.Struct([new arrow.Field('at', micros)])),
    }));
    const total = () => timestampReport().reduce((sum, { count }) => sum + count, 0);
    return input.uses.map((use) => {
        const [table, before] = [arrow.tableFromIPC(bytes.slice()), total()];
        let value;
        try {
            value = eval(use);
        } catch (error) {
            value = error.name;
        }
        const listed = total() > before;
        return { listed, result: require('node:util').inspect(value, { depth: 9, maxArrayLength: null, maxStringLength: null }) };
    });`;

test('a use is listed if and only if its result differs on 22, and the trace changes no result', () => {
    const [traced, on21, on22] = ([['21', true], ['21', false], ['22', false]] as const)
        .map(([major, isTraced]) => evaluate<{ listed: boolean; result: string }[]>(major, PROGRAM, { uses: USES, traced: isTraced }));
    const where = (holds: (index: number) => boolean) => USES.filter((_, index) => holds(index));

    expect(where((index) => on21[index].result.endsWith('Error\''))).toEqual([]);
    expect(where((index) => traced[index].result !== on21[index].result)).toEqual([]);
    expect(where((index) => traced[index].listed)).toEqual(where((index) => on21[index].result !== on22[index].result));
});
