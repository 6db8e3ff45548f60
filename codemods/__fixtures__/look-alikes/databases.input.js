import pg from 'pg';
import { MongoClient } from 'mongodb';
import { Database } from 'arangojs';
import { tableFromArrays, tableToIPC } from 'apache-arrow';

export async function read(client) {
    const { rows } = await new pg.Pool().query('SELECT now() AS time');
    const documents = await new MongoClient('').db().collection('events').find().toArray();
    const cursor = await new Database().query('FOR e IN events RETURN e');
    const result = await client.query('SELECT now() AS time');
    return [new Date(rows[0].time), new Date(documents[0].time), cursor.toArray(), new Date(result.rows[0].time)];
}

export const encode = (columns) => tableToIPC(tableFromArrays(columns));
