import path from 'node:path';

import { listFiles } from '../system/files.js';

/** The absolute paths of the library's source and of its tests, in a patched tree. */
export function typeScriptFiles(directory: string): string[] {
    return ['src', 'test']
        .flatMap((folder) => listFiles(path.join(directory, folder)).map((file) => path.join(directory, folder, file)))
        .filter((file) => file.endsWith('.ts'));
}
