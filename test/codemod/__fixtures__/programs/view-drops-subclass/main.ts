// expect: pinned
import type { Table } from 'apache-arrow';
import { fetchResult } from 'feed-client';

const result: Table & { elapsed(): number } = fetchResult();
console.log(JSON.stringify(result.toArray()), result.elapsed());
