import { tableFromIPC } from 'apache-arrow';

// lossless-arrow-check: timestamps here become BigInts; convert their reads, or wrap this in withNumberTimestamps()
show(tableFromIPC(await download()));
// lossless-arrow-check: ask whether this one is in seconds
show(settings.timeout);
