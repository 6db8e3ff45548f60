import { tableFromIPC, withNumberTimestamps } from 'apache-arrow';
import { vi } from 'vitest';

// lossless-arrow-check: migrated code calls new exports of apache-arrow; keep the real ones in this mock
vi.mock('apache-arrow', () => ({ tableFromIPC: vi.fn() }));
show(withNumberTimestamps(tableFromIPC(bytes)));
