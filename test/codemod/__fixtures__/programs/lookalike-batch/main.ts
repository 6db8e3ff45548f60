// expect: untouched
import { onZoom } from './chart/zoom';
import { tableFromArrays } from 'apache-arrow';

console.log(tableFromArrays({ n: [1] }).numRows, onZoom);
