import fs from 'node:fs';
import path from 'node:path';

import { attempt } from '../support/programs.js';
import { MAJORS, projectDir } from '../support/projects.js';
import { EXPECT_TYPE } from '../support/types.js';

const consumer = (byDefault: string) => `
    import {
        DateDay, Table, tableFromIPC, TimestampNanosecond, vectorFromArray, withBigIntTimestamps, withNumberTimestamps,
    } from 'apache-arrow';
    import { TimestampSecond } from 'apache-arrow/type';

    ${EXPECT_TYPE}

    const vector = vectorFromArray([new Date()], new TimestampNanosecond());
    expectType<${byDefault} | null>()(vector.get(0));
    expectType<(${byDefault} | null)[]>()([...vector]);
    expectType<${byDefault} | null>()(vectorFromArray([new Date()], new TimestampSecond()).get(0));
    expectType<number | null>()(vectorFromArray([new Date()], new DateDay()).get(0));
    expectType<bigint | null>()(withBigIntTimestamps(vector).get(0));
    expectType<number | null>()(withNumberTimestamps(vector).get(0));

    const table = new Table({ at: vector });
    expectType<${byDefault} | null>()(table.getChild('at')!.get(0));
    expectType<${byDefault}>()(table.get(0)!.at);
    expectType<bigint>()(withBigIntTimestamps(table).get(0)!.at);

    const read = tableFromIPC<{ at: TimestampNanosecond }>(new Uint8Array(), { useBigInt: true });
    expectType<bigint | null>()(read.getChild('at')!.get(0));

    // @ts-expect-error: the check above can fail.
    expectType<string | null>()(vector.get(0));
`;

describe.each(MAJORS)('a strict consumer of the %s tarball', (major) => {
    const byDefault = major === '21' ? 'number' : 'bigint';

    test.each([
        { moduleResolution: 'node16', module: 'node16', files: ['consumer.mts', 'consumer.cts'] },
        { moduleResolution: 'bundler', module: 'esnext', files: ['consumer.ts'] },
    ])(`sees ${byDefault} under $moduleResolution resolution`, ({ files, ...resolution }) => {
        const cwd = fs.mkdtempSync(path.join(projectDir(major), 'consumer-'));
        try {
            const compilerOptions = {
                ...resolution,
                target: 'es2022',
                lib: ['esnext', 'dom'],
                types: ['node'],
                strict: true,
                noEmit: true,
            };
            fs.writeFileSync(path.join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
            files.forEach((file) => fs.writeFileSync(path.join(cwd, file), consumer(byDefault)));
            const { stdout } = attempt(process.execPath, [require.resolve('typescript/bin/tsc'), '--listFiles'], { cwd });

            expect(stdout).toContain('node_modules/apache-arrow/type.d.ts');
            // Libraries are checked too, but errors in the dependencies of stock are not ours.
            const errors = stdout.split('\n').filter((line) => /error TS/.test(line));
            expect(errors.filter((line) => !/^\S*node_modules\/(@types\/node|flatbuffers)\//.test(line))).toEqual([]);
        } finally {
            fs.rmSync(cwd, { recursive: true });
        }
    });
});
