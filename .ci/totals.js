// Adds up the reports that .ci/run left in a directory: NAME.json from jest, and NAME.failed for a step that failed.
const fs = require('node:fs');
const path = require('node:path');

const directory = process.argv[2];
const files = fs.readdirSync(directory);
const named = (extension) => files.filter((file) => file.endsWith(extension)).map((file) => path.basename(file, extension));

let passed = 0;
const failures = new Map();
for (const step of named('.json')) {
    const report = JSON.parse(fs.readFileSync(path.join(directory, `${step}.json`), 'utf8'));
    passed += report.numPassedTests;
    failures.set(step, report.numFailedTests + report.numRuntimeErrorTestSuites);
}
// A step that failed with no failed test to show for it counts as one.
for (const step of named('.failed')) {
    console.log(`Failed step: ${step}`);
    failures.set(step, failures.get(step) || 1);
}

const failed = [...failures.values()].reduce((sum, count) => sum + count, 0);
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
