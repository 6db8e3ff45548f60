import { DUCKDB, MAJORS } from '../support/projects.js';
import { run } from './programs.js';

test.each(MAJORS)("DuckDB-WASM's insertArrowTable takes tables of the ES module, on %s", (major) => {
    const nulls = "'text': NULL, 'list': NULL, 'struct': NULL, 'category': NULL";
    expect(JSON.parse(run(major, 'programs/duckdb-inserts.mjs', DUCKDB))).toEqual({
        plain: ["{'depth': 2.5, 'label': a}", "{'depth': 8.0, 'label': b}"],
        omitted: [`{${nulls}, 'id': 1}`, `{${nulls}, 'id': 2}`],
        clashing: ["{'colour': red, 'pet': cat}"],
        overlapping: ["{'earlier': 1.0, 'later': 2.0}", "{'earlier': 2.0, 'later': 3.0}"],
    });
});
