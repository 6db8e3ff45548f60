// Copyright Example Corp.
'use strict';

/** Reads a table. */
exports.load = (bytes) => require('apache-arrow').tableFromIPC(bytes);
