import path from 'node:path';
import { pathToFileURL } from 'node:url';

import { DUCKDB } from '../support/projects.js';

/** The start of a program in an installed project: the two presets as ES modules, and helpers. */
export const PRELUDE = `
    const canonical = await import('apache-arrow/extensions/canonical');
    const duckdb = await import('apache-arrow/extensions/duckdb');
    const { columnToNotation, toLogical } = await import(${JSON.stringify(pathToFileURL(path.join(__dirname, 'programs', 'notation.mjs')).href)});
    const connect = () => require(${JSON.stringify(DUCKDB)}).connect(require, { arrowLosslessConversion: true });
`;
