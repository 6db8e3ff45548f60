import type { Library } from '../engine/graph';
import { ARROW } from './arrow';
import { BUILT_INS } from './builtins';
import { DUCKDB } from './duckdb';
import { IMMER } from './immer';
import { OTHER_PACKAGES } from './other-packages';
import { REACT } from './react';
import { REDUX } from './redux';
import { TABLES } from './table';
import { TESTING } from './testing';
import { VUE } from './vue';
import { ZUSTAND } from './zustand';

/** Every library that has a model. The first to answer a question wins. */
export const LIBRARIES: readonly Library[] = [
    TABLES,
    DUCKDB,
    ARROW,
    BUILT_INS,
    REACT,
    REDUX,
    VUE,
    ZUSTAND,
    IMMER,
    TESTING,
    OTHER_PACKAGES,
];
