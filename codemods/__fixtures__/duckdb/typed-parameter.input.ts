import type { AsyncDuckDBConnection } from '@duckdb/duckdb-wasm';

export class Client {
    constructor(private readonly connection: AsyncDuckDBConnection) { }

    async *rows(sql: string) {
        for await (const batch of await this.connection.send(sql)) {
            yield* batch;
        }
    }
}
