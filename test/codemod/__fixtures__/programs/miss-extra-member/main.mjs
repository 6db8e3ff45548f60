// expect: pinned
import { fetchTagged } from 'feed-client';
import 'apache-arrow';

const result = fetchTagged();
console.log(result.queryId, result.numRows, JSON.stringify(result.getChild('at').toJSON()), JSON.stringify(result.toArray()));
