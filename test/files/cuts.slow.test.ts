import fs from 'node:fs';
import path from 'node:path';

import { PRODUCERS, report } from './programs.js';

function expectEveryCutNoticed(source: string, names: string[]) {
    const files = names.map((name) => path.join(PRODUCERS, name));
    const cuts = files.reduce((bytes, file) => bytes + fs.statSync(file).size, 0);
    expect(report('21', 'files/programs/cuts.mjs', source, ...files)).toEqual({ cuts, failures: [] });
}

describe('a cut at any byte, but between two messages of a stream, is an error that says so', () => {
    test('for the file of every producer', () => {
        expectEveryCutNoticed('bytes', fs.readdirSync(PRODUCERS).filter((name) => fs.existsSync(path.join(PRODUCERS, `${name}.json`))));
    });

    test.each(['chunks', 'blob', 'fileStream', 'fileHandle', 'fetch', 'throughNode', 'throughDOM'])('read through %s', (source) => {
        expectEveryCutNoticed(source, ['pyarrow-views-zstd.arrow', 'pyarrow-dict-delta.arrows']);
    });
});
