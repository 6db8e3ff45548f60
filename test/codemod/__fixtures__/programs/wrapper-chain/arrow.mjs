export { tableFromIPC as decode } from 'apache-arrow';
