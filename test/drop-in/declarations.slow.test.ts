import fs from 'node:fs';
import path from 'node:path';

import { projectDir } from '../support/projects.js';
import { typeErrors } from '../support/types.js';

const SUBCLASSES = `
    import { DecimalBuilder, ListBuilder, RecordBatchStreamWriter, TimestampSecond, Vector } from 'apache-arrow';

    export class Paused extends RecordBatchStreamWriter { ready = false; }
    export class Cents extends DecimalBuilder { scale = 2; }
    export class Tags extends ListBuilder { get valueBuilder() { return this.children[0]; } }
    export const millis = (value: Parameters<Vector<TimestampSecond>['set']>[1]): number | null => value;`;

test.each(['stock', '21'] as const)('TypeScript that was written for stock compiles on %s', (flavor) => {
    const program = fs.readFileSync(path.join(__dirname, 'programs', 'types-that-stop-compiling.ts'), 'utf8');
    expect(typeErrors(projectDir(flavor), program, SUBCLASSES)).toEqual({ status: 0, stdout: '' });
});
