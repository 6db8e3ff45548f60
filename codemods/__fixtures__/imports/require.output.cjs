#!/usr/bin/env node
'use strict';

const { tableFromIPC: read, withNumberTimestamps } = require('apache-arrow');

exports.load = (bytes) => withNumberTimestamps(read(bytes));
