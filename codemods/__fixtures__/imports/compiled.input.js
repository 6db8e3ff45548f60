"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.load = void 0;
const arrow = __importStar(require("apache-arrow"));
const load = (bytes) => (0, arrow.tableFromIPC)(bytes);
exports.load = load;
