import { buildSync } from 'esbuild';

import { MAJORS, projectDir } from '../support/projects.js';

describe.each(MAJORS)('a bundle of the %s tarball', (major) => {
    /** The files under values/ that leave code in it. */
    function filesOf(names: string, platform: 'browser' | 'node' = 'browser'): string[] {
        const { metafile } = buildSync({
            stdin: { contents: `export { ${names} } from "apache-arrow";`, resolveDir: projectDir(major) },
            bundle: true, minify: true, format: 'esm', write: false, metafile: true, platform,
        });
        return Object.entries(Object.values(metafile.outputs)[0].inputs)
            .flatMap(([file, { bytesInOutput }]) => bytesInOutput > 0 && /apache-arrow\/values\/(.*)\.mjs$/.exec(file)?.[1] || []);
    }

    test('has none of the code for plain values unless it imports them', () => {
        expect(filesOf('tableFromIPC, tableToIPC, vectorFromArray, tableFromJSON, Table, Vector')).toEqual([]);
    });

    test('has only the reading side if it imports tableToObjects', () => {
        const files = filesOf('tableFromIPC, tableToObjects');
        expect(files).toContain('toplain');
        expect(files.filter((file) => /^(write|inspect|from)/.test(file))).toEqual([]);
    });

    test('has for Node only what console.log needs', () => {
        expect(filesOf('tableFromIPC', 'node').filter((file) => !/^(inspect\/|forms\/|flat$)/.test(file))).toEqual([]);
    });
});
