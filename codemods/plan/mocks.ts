import type { Module } from '../syntax/module';
import { descend, isCall, keyName, lastName, literalOf } from '../syntax/nodes';
import { roleOf } from '../syntax/packages';
import type { Mark } from './actions';

const MOCKS = /^(?:(?:do|set|unstable_)?[mM]ock(?:Module)?|module|replace(?:Esm)?|registerMock)$/;
const KEEPS_THE_REST = /requireActual|import(?:Actual|Original)|\bwithNumberTimestamps\b|\bspy\s*:\s*true/;

/** Whether a file may stand in for Arrow's package, going by its name and its text. */
export function mayMockArrow(path: string, text: string): boolean {
    return (
        /[\\/]__mocks__[\\/]apache-arrow\b/.test(path) ||
        (text.includes('apache-arrow') &&
            /mock|require\.cache|proxyquire|_load\b|\.replace(?:Esm)?\(['"]apache/i.test(text))
    );
}

/** The places that replace Arrow's package by one that lacks the helpers. */
export function findMocks(module: Module): Mark[] {
    const { path, text, syntax } = module;
    const marks: Mark[] = [];
    const mark = (node: Mark['node']): void => {
        if (!KEEPS_THE_REST.test(module.textOf(node)) && !module.comments.isSilenced(node)) {
            marks.push({ action: 'marked', module, node, reason: 'mock' });
        }
    };
    const isArrow = (name: unknown): boolean => typeof name === 'string' && roleOf(name) === 'arrow';
    if (!mayMockArrow(path, text) || !module.around.writable) {
        return marks;
    }
    if (/__mocks__[\\/]apache-arrow\b/.test(path)) {
        syntax.program.body.slice(0, KEEPS_THE_REST.test(text) ? 0 : 1).forEach(mark);
        return marks;
    }
    descend(syntax.program, (node) => {
        if (isCall(node) && MOCKS.test(lastName(node) ?? '')) {
            const [first] = node.arguments;
            const name = isCall(first) && first.callee.type === 'Import' ? first.arguments[0] : first;
            return isArrow(module.scopes.constantOf(name)) ? mark(node) : undefined;
        }
        if (node.type === 'AssignmentExpression' && /^require\.cache\[/.test(module.textOf(node.left))) {
            const key = node.left.type === 'MemberExpression' ? node.left.property : node.left;
            return /apache-arrow/.test(module.textOf(module.scopes.initializerOf(key) ?? key)) ? mark(node) : undefined;
        }
        // proxyquire and esmock take an object of stubs.
        const stubs = node.type === 'ObjectProperty' && /proxyquire|esmock/.test(text);
        const named = stubs && isArrow(keyName(node.key, node.computed)) && literalOf(node.value) === undefined;
        const loader = node.type === 'BinaryExpression' && /\b_load\b/.test(text) && isArrow(literalOf(node.right));
        return named || loader ? mark(node) : undefined;
    });
    return marks;
}
