import { MAJORS } from '../support/projects.js';
import { evaluateWarm } from '../support/thread.js';

/** For each exported class: its members, inherited ones too, and those that are enumerable or refuse an assignment. */
const MEMBERS = `
    const classes = Object.entries(arrow).filter(([name, value]) => /^[A-Z]/.test(name) && typeof value === 'function');
    return Object.fromEntries(classes.map(([name, { prototype }]) => {
        const all = [], enumerable = [];
        for (let at = prototype; at !== Object.prototype; at = Object.getPrototypeOf(at)) all.push(...Object.getOwnPropertyNames(at));
        for (const key in prototype) enumerable.push(key);
        const blocking = all.filter((key) => {
            const instance = Object.create(prototype);
            return !Reflect.set(instance, key, 'own') || !Object.hasOwn(instance, key);
        });
        return [name, { all, enumerable, blocking }];
    }));`;

/** The enumerable names that have a value, in what applications hold, spread and log. */
const INSTANCES = `
    arrow.setDefaultUseBigInt?.(false);
    const table = arrow.tableFromJSON([{ at: new Date(0), tag: 'a', items: [1] }]);
    const read = arrow.tableFromIPC(arrow.tableToIPC(table.concat(table)));
    const objects = [table, read].flatMap((each) => [each, each.schema, each.batches[0], each.get(0), ...each.schema.fields.flatMap((field) => {
        const column = each.getChild(field.name);
        return [field, field.type, column, column.memoize(), column.data[0], column.slice(0, 1).data[0]];
    })]);
    return objects.map((object) => {
        const keys = [];
        for (const key in object) if (object[key] !== undefined) keys.push(key);
        return keys;
    });`;

const without = (names: string[], others: string[]) => names.filter((name) => !others.includes(name));

describe.each(MAJORS)('the classes of the %s tarball', (major) => {
    const compare = (check: (ours, stock) => string[]) => {
        const ours = evaluateWarm(major, MEMBERS);
        return Object.entries(evaluateWarm('stock', MEMBERS)).flatMap(([name, stock]) => check(ours[name], stock).map((key) => `${name}.${key}`));
    };

    test('keep every member', () => {
        expect(compare((ours, stock) => without(stock.all, ours.all))).toEqual([]);
    });

    test('add none that is enumerable', () => {
        expect(compare((ours, stock) => without(ours.enumerable, stock.all))).toEqual([]);
        const stock = evaluateWarm<string[][]>('stock', INSTANCES);
        expect(evaluateWarm<string[][]>(major, INSTANCES).flatMap((keys, i) => without(keys, stock[i]))).toEqual([]);
    });

    test('add none that is in the way of an own property', () => {
        expect(compare((ours, stock) => without(ours.blocking, stock.all))).toEqual([]);
    });
});
