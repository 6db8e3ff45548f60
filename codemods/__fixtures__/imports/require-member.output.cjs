// Copyright Example Corp.
'use strict';

const { withNumberTimestamps } = require('apache-arrow');

/** Reads a table. */
exports.load = (bytes) => withNumberTimestamps(require('apache-arrow').tableFromIPC(bytes));
