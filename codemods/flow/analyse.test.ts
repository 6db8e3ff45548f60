import fc from 'fast-check';

import transform from '../bigint-timestamps';
import { Module } from '../syntax/module';
import { parseFile } from '../syntax/parse';
import { analyse } from './analyse';

const SURROUNDINGS = {
    writable: true,
    isPublic: true,
    isInternal: false,
    storeInSight: true,
    packageUsesArrow: true,
    packageUsesDuckDB: false,
};

const START = "import { tableFromIPC } from 'apache-arrow';\nconst table = tableFromIPC(bytes);\n";

function times(n: number, line: (i: number) => string, separator = '\n') {
    return Array.from({ length: n }, (_, i) => line(i)).join(separator);
}

/** Each makes code of `n` parts that starts from the name `from` and ends in the name `to`. `pick` is below `n`. */
const SHAPES: Record<string, (n: number, from: string, to: string, pick: (i: number) => number) => string> = {
    reducer: (n, from, to, pick) => `
        function reduce_${to}(state, action) {
            switch (action.type) { ${times(n, (i) => `case ${i}: return { ...state, f${i}: action.value, g: state.f${pick(i)} };`)} }
        }
        let ${to} = { ...${from}, table };
        ${times(n, (i) => `${to} = reduce_${to}(${to}, { type: ${i}, value: ${from} }); ${to}.f${pick(i)} = ${i};`)}`,
    spreads: (n, from, to, pick) => `
        const ${to}_0 = { ${from}, table };
        ${times(n, (i) => `const ${to}_${i + 1} = { ...${to}_${i}, ...${to}_${pick(i) % (i + 1)}, p${i}: ${to}_${i}.p${pick(i)} };`)}
        const ${to} = ${to}_${n};`,
    cycles: (n, from, to, pick) => `
        ${times(n, (i) => `function ${to}_${i}(x) { x.next = ${to}_${pick(i)}({ x }); return ${to}_${(i + 1) % n}(x.x ?? [x]); }`)}
        const ${to} = ${to}_0(${from});`,
    classes: (n, from, to, pick) => `
        class ${to}_0 { set v(x) { this.w = x; } }
        ${times(n, (i) => `class ${to}_${i + 1} extends ${to}_${i} { m${i}() { this.v = ${from}; return this.m${pick(i)}(); } }`)}
        const ${to} = new ${to}_${n}().m0();`,
    wrappers: (n, from, to, pick) => `
        ${times(n, (i) => `const ${to}_${i} = (fn) => ${to}_${pick(i)}(fn) ?? ${to}_${(i + 1) % n}(() => fn());`)}
        const ${to} = ${to}_0(() => ${from});`,
    nesting: (n, from, to) => `
        const ${to}_0 = [${from}];
        ${times(n, (i) => `const ${to}_${i + 1} = { inner: ${to}_${i} };`)}
        const ${to} = JSON.stringify(${to}_${n});`,
    calls: (n, from, to) =>
        `const ${to} = [${from}]${times(n, (i) => (i % 2 ? '.map((x) => x)' : '.concat([table])'), '')};`,
};

function stepsPerCharacter(shapes: readonly string[], n: number, seed: number) {
    const pick = (i: number) => (Math.imul(i + 1, 2654435761) + seed * 40503 + 2 ** 32) % n;
    const parts = shapes.map((shape, i) => SHAPES[shape](n, i ? `v${i - 1}` : 'table', `v${i}`, pick));
    const text = `${START}${parts.join('\n')}\nexport const last = new Date(v${shapes.length - 1}.table.get(0).at);`;
    return analyse([new Module('main.mjs', text, parseFile('main.mjs', text), SURROUNDINGS)]).steps / text.length;
}

// Below the limits of a slot the count grows faster, so both sizes lie above them.
const [SMALL, LARGE] = [150, 450];

test.each(Object.keys(SHAPES))('the steps for %s grow in line with the code', (shape) => {
    const n = shape === 'spreads' ? 600 : SMALL;
    // One seed may make a program that is much cheaper than others of its size.
    const small = Math.max(stepsPerCharacter([shape], n, 1), stepsPerCharacter([shape], n, 2));
    expect(stepsPerCharacter([shape], 3 * n, 1)).toBeLessThan(1.5 * small);
});

test('so do those for any mix of them', () => {
    const shapes = fc.array(fc.constantFrom(...Object.keys(SHAPES)), { minLength: 2, maxLength: 2 });
    const property = fc.property(shapes, fc.nat(1000), (mix, seed) => {
        expect(stepsPerCharacter(mix, LARGE, seed)).toBeLessThan(1.5 * stepsPerCharacter(mix, SMALL, seed));
    });
    fc.assert(property, { seed: 13, numRuns: 2, endOnFailure: true });
});

test.each([
    ['calls', `const rows = table.toArray()${'.slice()'.repeat(5000)};\nnew Date(rows[0].at);`],
    ['properties', `const o = { table }; o.o = o;\nnew Date(o${'.o'.repeat(5000)}.table.get(0).at);`],
    ['sums', `const text = table.get(0).at${" + ''".repeat(2000)};`],
    ['names', `const t0 = table;\n${times(5000, (i) => `const t${i + 1} = t${i};`)}\nnew Date(t5000.get(0).at);`],
])('a read at the end of a long chain of %s is converted', (_, code) => {
    expect(transform({ path: 'main.mjs', source: START + code })).toMatch(/ToMillis\(/);
});

test('a table that spreads too far to be followed is pinned', () => {
    const code = `const t0 = table;\n${times(21000, (i) => `const t${i + 1} = t${i};`)}\nnew Date(t21000.get(0).at);`;
    expect(transform({ path: 'main.mjs', source: START + code })).toContain('withNumberTimestamps(tableFromIPC(bytes))');
});
