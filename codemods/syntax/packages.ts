import { isBuiltin } from 'node:module';

/**
 * What a package is to the codemod.
 * - `carrier`: it only hands back what the program gave it.
 * - `supplier`: it is known to return Arrow data, or is a file of the project that was not found.
 * - `unrelated`: nothing that it returns is Arrow's, however it is named.
 * - `foreign`: any other.
 */
export type PackageRole = 'arrow' | 'duckdb' | 'carrier' | 'supplier' | 'unrelated' | 'foreign';

const ARROW = /^(?:npm:)?(apache-arrow|@apache-arrow\/[\w.-]+?)(?:@[^/]+)?(?:\/|$)/;
const DUCKDB = /^(?:npm:)?@duckdb\/duckdb-wasm(?:[@/]|$)/;

const DATABASES = [
    'pg',
    'pg-.*',
    'postgres',
    'mysql2?',
    'mariadb',
    'mssql',
    'oracledb',
    'sqlite3?',
    'better-sqlite3',
    'sql\\.js',
    'mongodb',
    'mongoose',
    'arangojs',
    'dexie',
    'duckdb',
    'duckdb-async',
    '@duckdb/node-.*',
    '@electric-sql/.*',
    '@clickhouse/.*',
    '@neondatabase/.*',
    '@planetscale/.*',
    '@libsql/.*',
    '@azure/cosmos',
    '@prisma/.*',
    'sequelize',
    'typeorm',
    'knex',
    'redis',
    'ioredis',
];
/** These have a `getChild`, a `getChildAt` or a `toArray` of their own. */
const LOOK_ALIKES = [
    '@uwdata/flechette',
    'pixi\\.js',
    '@pixi/.*',
    'phaser',
    'three',
    '@lezer/.*',
    '@codemirror/.*',
    'blockly',
    'yjs',
    'immutable',
    'cheerio',
    'jquery',
];
const FRAMEWORKS = [
    'p?react(?:-dom|-redux)?',
    'vue',
    'svelte',
    'solid-js',
    '@angular/.*',
    'lit',
    'zustand',
    'jotai',
    'pinia',
    'mobx',
    'redux',
    '@reduxjs/.*',
    'immer',
    'swr',
    'comlink',
    'rxjs',
    'lodash.*',
    'tslib',
    'vitest',
    'sinon',
    'chai',
    '@testing-library/.*',
    'recoil',
    'valtio',
    'reselect',
    'react-use',
    'react-async-hook',
    '@jest/.*',
    '@tanstack/.*',
];

function oneOf(names: readonly string[]): RegExp {
    return new RegExp(`^(?:${names.join('|')})(?:/|$)`);
}

const UNRELATED = oneOf([...DATABASES, ...LOOK_ALIKES]);
const FRAMEWORK = oneOf(FRAMEWORKS);
const ARROW_USER = /duck|arrow|lancedb|mosaic|parquet|spiceai|sqlrooms/i;

const roles = new Map<string, PackageRole>();

export function roleOf(specifier: string): PackageRole {
    if (specifier.startsWith('.')) {
        return 'supplier';
    }
    if (!roles.has(specifier)) {
        roles.set(specifier, findRole(specifier));
    }
    return roles.get(specifier)!;
}

function findRole(specifier: string): PackageRole {
    if (ARROW.test(specifier)) {
        return 'arrow';
    }
    if (DUCKDB.test(specifier)) {
        return 'duckdb';
    }
    // What is loaded from a URL brings its own Arrow, which no tarball replaces.
    if (UNRELATED.test(specifier) || isBuiltin(specifier) || /^https?:/.test(specifier)) {
        return 'unrelated';
    }
    if (ARROW_USER.test(specifier) || /^(?:[./~#$]|@\/)/.test(specifier)) {
        return 'supplier';
    }
    return FRAMEWORK.test(specifier) ? 'carrier' : 'foreign';
}

/** Whether a project that depends on this package can have Arrow data in it. */
export function bringsArrow(name: string): boolean {
    return (
        ARROW_USER.test(name) &&
        roleOf(name) !== 'unrelated' &&
        !/eslint|babel|arrows|(?:react|vue)-arrow$|icons?\b/i.test(name)
    );
}

/** The entry point that has the helpers, for any import from an Arrow package. */
export function arrowEntry(specifier: string): string {
    const [prefix] = ARROW.exec(specifier) ?? [specifier];
    return /^Arrow(?:\.(?:node|dom))?(?:\.m?js)?$/.test(specifier.slice(prefix.length))
        ? specifier
        : prefix.replace(/\/$/, '');
}

/** The second form is for a `require` under another name. */
const SPECIFIER = /(?:\b(?:from|import|require)\s*\(?\s*|\((?=.(?:@?apache-arrow|@duckdb\/)))(['"`])([^'"`\r\n]+)\1/g;
const COMPUTED_IMPORT =
    /\b(?:import|require)\s*\((?!\s*(?:'[^']*'|"[^"]*"|`[^`$]*`)\s*[,)])[^\r\n]*|\b(?:import\.meta\.glob|require\.context)\b[^\r\n]*/g;

/** Where a text loads files of its own project by names that it works out: each is a relative folder, or unknown. */
export function computedImportsIn(text: string): (string | undefined)[] {
    return (text.match(COMPUTED_IMPORT) ?? [])
        .filter((call) => /\.\/|__dirname|import\.meta|context/.test(call) && !/duckdb|apache-arrow/.test(call))
        .map((call) => /^[^'"`]*['"`](\.\.?\/(?:[\w.@-]+\/)*)(?![^'"`]*\.\.\/)/.exec(call)?.[1]);
}

/** What a text may import, found without parsing it. */
export function specifiersIn(text: string): string[] {
    return [...new Set(Array.from(text.matchAll(SPECIFIER), (match) => match[2]))];
}
