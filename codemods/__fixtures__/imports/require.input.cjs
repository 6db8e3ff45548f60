#!/usr/bin/env node
'use strict';

const { tableFromIPC: read } = require('apache-arrow');

exports.load = (bytes) => read(bytes);
