import { tableFromIPC, withNumberTimestamps } from 'apache-arrow';

show(withNumberTimestamps(tableFromIPC(await download())));
// lossless-arrow-check: ask whether this one is in seconds
show(settings.timeout);
