// expect: converted
"use strict";
var __awaiter = (this && this.__awaiter) || function (self, args, P, generator) {
    const steps = generator.apply(self, args || []);
    const go = (value) => {
        const step = steps.next(value);
        return step.done ? Promise.resolve(step.value) : Promise.resolve(step.value).then(go);
    };
    return go();
};
Object.defineProperty(exports, "__esModule", { value: true });
const promises_1 = require("fs/promises");
const apache_arrow_1 = require("apache-arrow");
function main() {
    return __awaiter(this, void 0, void 0, function* () {
        const table = (0, apache_arrow_1.tableFromIPC)(yield (0, promises_1.readFile)(process.argv[2]));
        const at = table.getChild("at");
        console.log(new Date(at.get(0)));
    });
}
main();
