// expect: converted
import { client, fetchJob, fetchTable } from 'feed-client';

/** @import { Table } from 'apache-arrow' */
/**
 * @typedef {Object} Job
 * @property {import('apache-arrow').Table} table
 */

/** @type {Table} */
const data = fetchTable();
/** @param {Job} job */
const first = (job) => job.table.get(0).day;
/** @returns {Promise<?Table>} */
async function load() { return (await client.run()).data; }
console.log(data.get(0).at, first(fetchJob()), (await load()).get(1).day, /** @type {Table} */ (fetchTable()).get(1).at);
