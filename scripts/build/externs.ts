// Reflection finds these on every function, and which of them it finds depends on the version of Node.
const BUILT_IN = ['arguments', 'caller', 'constructor', 'length', 'name', 'prototype'];

/** Adds to stock's Closure externs the public names that the patches bring, so that Closure does not rename them. */
export function extendExterns(stock: string, exported: object): string {
    const declared = new Set(stock.match(/^(var )?[\w$.]+/gm)?.map((name) => name.replace('var ', '')));
    const lines: string[] = [];
    for (const [name, value] of Object.entries(exported)) {
        if (!declared.has(name)) {
            lines.push(`var ${name} = function() {};`);
        }
        const members = [
            ...publicNames(value).map((member) => `${name}.${member}`),
            ...publicNames(value?.prototype).map((member) => `${name}.prototype.${member}`),
        ];
        lines.push(...members.filter((member) => !declared.has(member)).map((member) => `/** @type {?} */\n${member};`));
    }
    return `${[stock.trimEnd(), ...lines].join('\n')}\n`;
}

function publicNames(value: unknown): string[] {
    const names = Object(value) === value ? Object.getOwnPropertyNames(value) : [];
    return names.filter((name) => /^[a-z$][\w$]*$/i.test(name) && !BUILT_IN.includes(name));
}
