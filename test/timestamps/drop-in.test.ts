import fs from 'node:fs';
import path from 'node:path';

import { fixtureNames, fixturePath } from '../support/fixtures.js';
import { ROOT, succeed } from '../support/programs.js';
import { MAJORS, projectDir } from '../support/projects.js';
import { evaluateWarm } from '../support/thread.js';

const ARROW_TESTING = path.join(ROOT, '..', 'shared', 'arrow-testing', 'cpp-21.0.0');
const THROWS = 'throws';
const fixtureFiles = fixtureNames.map(fixturePath);

/** Every cell of every file as plain data, or THROWS. Columns and struct fields go by position, since names may repeat. */
function readAll(flavor, files) {
    return evaluateWarm(flavor, `
        const attempt = (read) => { try { return read(); } catch { return '${THROWS}'; } };
        const cells = (vector) => Array.from({ length: vector.length }, (_, i) => attempt(() => plain(vector.get(i))));
        function plain(cell) {
            if (cell instanceof arrow.Vector) return cells(cell);
            if (cell instanceof arrow.StructRow) return Array.from(cell, ([, value]) => plain(value));
            if (cell instanceof arrow.MapRow) return Array.from(cell, (entry) => entry.map(plain));
            return ArrayBuffer.isView(cell) ? [cell[Symbol.toStringTag], ...cell] : cell;
        }
        return input.map((file) => attempt(() => {
            const table = arrow.tableFromIPC(require('node:fs').readFileSync(file));
            return table.schema.fields.map((_, i) => cells(table.getChildAt(i)));
        }));`, files);
}

describe('by default, the 21 tarball reads what stock reads', () => {
    test('from every fixture, and throws on the same cells', () => {
        const stock = readAll('stock', fixtureFiles);
        expect(stock).not.toContain(THROWS);
        expect(readAll('21', fixtureFiles)).toEqual(stock);
    });

    (fs.existsSync(ARROW_TESTING) ? test : test.skip)('from the 30 integration cases that stock reads', () => {
        for (const extension of ['.stream', '.arrow_file']) {
            const files = fs.readdirSync(ARROW_TESTING).filter((name) => name.endsWith(extension)).map((name) => path.join(ARROW_TESTING, name));
            const stock = readAll('stock', files);
            const readable = files.filter((_, i) => stock[i] !== THROWS);
            expect(readable).toHaveLength(30);
            expect(readAll('21', readable)).toEqual(stock.filter((table) => table !== THROWS));
        }
    });
});

describe.each(MAJORS)('arrow2csv of the %s tarball', (major) => {
    test('prints every timestamp, those that no Number holds too', () => {
        const program = path.join(projectDir(major), 'node_modules', 'apache-arrow', 'bin', 'arrow2csv.js');
        const file = fixturePath('pyarrow/timestamps.arrows');
        const rows = succeed(process.execPath, [program, '-f', file], { input: '' }).trim().split('\n').slice(1);
        expect(rows.map((row) => row.split(' | ')[1].trim()).slice(1, 5)).toEqual(major === '21'
            ? ['-1000', 'null', '1709210096000', '"+292277026596-12-04T15:30:07Z"']
            : ['-1', 'null', '1709210096', '9223372036854775807']);
    });
});
