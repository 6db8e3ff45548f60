import type { AsyncDuckDBConnection } from '@duckdb/duckdb-wasm';
import { withNumberTimestamps } from 'apache-arrow';

export class Client {
    constructor(private readonly connection: AsyncDuckDBConnection) { }

    async *rows(sql: string) {
        for await (const batch of withNumberTimestamps(await this.connection.send(sql))) {
            yield* batch;
        }
    }
}
