import { DATE_DAY, PLAIN, struct, TIMESTAMP, UNKNOWN_TYPE, type Field, type Types } from './column-types';

/** Stands for an interpolation in a template literal. */
export const HOLE = '\0';

const PLAIN_TYPE =
    /^(?:u?(?:tiny|small|big|huge)?int(?:eger|\d)?|double|float\d?|real|decimal|numeric|varchar|text|string|bool(?:ean)?|uuid|blob)$/;
const PLAIN_FUNCTION =
    /^(?:count|count_if|sum|strftime|length|upper|lower|typeof|version|row_number|epoch|year|month|day|hour|date_?diff|string_agg|exists)$/;
const TOKEN = /--.*|\/\*[\s\S]*?\*\/|'(?:[^']|'')*'|"(?:[^"]|"")*"|\w+(?:\.\d+)?|::|\S/g;
const END_OF_LIST = /^(?:from|where|group|order|limit|having|;)$/i;

/** A word, or the contents of a pair of brackets. */
type Term = string | Term[];

function termsOf(sql: string): Term[] {
    const open: Term[][] = [[]];
    for (const token of sql.match(TOKEN) ?? []) {
        if (token === '(' || token === '[' || token === '{') {
            const group: Term[] = token === '(' ? [] : [token];
            open.at(-1)!.push(group);
            open.push(group);
        } else if (/^[)\]}]$/.test(token) && open.length > 1) {
            open.pop();
        } else if (!/^(?:--|\/\*)/.test(token)) {
            open.at(-1)!.push(token);
        }
    }
    return open[0];
}

function word(term: Term | undefined): string {
    return typeof term === 'string' ? term.toLowerCase() : '';
}

function namedType([name, size, ...more]: readonly Term[]): Types {
    if (more.length > 0 || (size !== undefined && (!Array.isArray(size) || size[0] === '['))) {
        return UNKNOWN_TYPE;
    }
    if (word(name) === 'date') {
        return DATE_DAY;
    }
    if (/^timestamp(?:tz|_[mn]?s)?$/.test(word(name))) {
        return TIMESTAMP;
    }
    return PLAIN_TYPE.test(word(name)) ? PLAIN : UNKNOWN_TYPE;
}

function typeOf(terms: readonly Term[]): Types {
    const [first, second] = terms;
    const cast = terms.lastIndexOf('::');
    // A cast binds tighter than any operator, so it gives the type only of a lone operand.
    if (cast === 1 || (cast === 2 && (Array.isArray(second) || word(second).startsWith("'")))) {
        return namedType(terms.slice(cast + 1));
    }
    if (terms.length === 1) {
        return /^['\d]/.test(word(first)) ? PLAIN : UNKNOWN_TYPE;
    }
    if (terms.length > 2) {
        return UNKNOWN_TYPE;
    }
    if (!Array.isArray(second)) {
        return word(second).startsWith("'") ? namedType([first]) : UNKNOWN_TYPE;
    }
    if (/^(?:try_)?cast$/.test(word(first))) {
        return namedType(second.slice(second.map(word).lastIndexOf('as') + 1));
    }
    return PLAIN_FUNCTION.test(word(first)) && second[0] !== '[' ? PLAIN : UNKNOWN_TYPE;
}

function fieldOf(terms: readonly Term[]): Field {
    const aliased = word(terms.at(-2)) === 'as';
    const last = terms.at(-1);
    const named =
        typeof last === 'string' &&
        (aliased || (/^[a-z_"]/i.test(last) && (terms.length === 1 || terms.at(-2) === '.')));
    return [named ? last.replace(/^["']|["']$/g, '') : undefined, typeOf(aliased ? terms.slice(0, -2) : terms)];
}

/** The columns of a query's result, as far as its select list alone shows them. */
export function columnsOfQuery(sql: string): Types {
    const terms = termsOf(sql);
    if (word(terms.at(-1)) === ';') {
        terms.pop();
    }
    const words = terms.map(word);
    if (/^(?:describe|show|explain)$/.test(words[0]) && !words.includes(';')) {
        return PLAIN;
    }
    if (words[0] !== 'select' || words.some((next) => /^(?:union|intersect|except|;)$/.test(next))) {
        return UNKNOWN_TYPE;
    }
    const end = words.findIndex((next) => END_OF_LIST.test(next));
    const selected = terms.slice(words[1] === 'distinct' ? 2 : 1, end < 0 ? undefined : end);
    const items: Term[][] = [[]];
    selected.forEach((term) => (term === ',' ? items.push([]) : items.at(-1)!.push(term)));
    // These stand for any number of columns.
    const open =
        selected.includes(HOLE) ||
        /"(?:columns|unnest)"/i.test(JSON.stringify(selected)) ||
        items.some((item) => item[0] === '*' || (item[1] === '.' && item[2] === '*'));
    return open ? UNKNOWN_TYPE : struct(items.map(fieldOf));
}
