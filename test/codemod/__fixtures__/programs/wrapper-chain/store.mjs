import fs from 'node:fs/promises';
import { decode } from './arrow.mjs';

export default class Store {
    async load(file) {
        this.table = decode(await fs.readFile(file));
        return this;
    }

    column(name) {
        return this.table.getChild(name);
    }
}
