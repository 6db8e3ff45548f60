import { tableFromIPC } from 'apache-arrow';
import { vi } from 'vitest';

vi.mock('apache-arrow', () => ({ tableFromIPC: vi.fn() }));
show(tableFromIPC(bytes));
