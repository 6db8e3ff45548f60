import { DATE_DAY, PLAIN, struct, TIMESTAMP, UNKNOWN_TYPE, type Field, type Types } from '../arrow/column-types';

/** Stands for an interpolation in a template literal. */
export const HOLE = '\0';

const PLAIN_TYPE =
    /^(?:u?(?:tiny|small|big|huge)?int(?:eger|\d)?|double|float\d?|real|decimal|numeric|varchar|text|string|bool(?:ean)?|uuid|blob)$/;
const PLAIN_FUNCTION =
    /^(?:count|count_if|sum|strftime|length|upper|lower|typeof|version|row_number|epoch|year|month|day|hour|date_?diff|string_agg|exists|current_(?:database|schema|catalog)|concat(?:_ws)?|to_json|json_serialize_sql|approx_count_distinct|st_as\w+|st_[xy](?:min|max)?)$/;
/** These give a count or a status, unless they end in `RETURNING`. */
const COMMAND =
    /^(?:describe|show|explain|summarize|create|drop|alter|insert|update|delete|set|reset|use|attach|detach|install|load|copy|begin|commit|rollback|checkpoint|comment)$/;
const CATALOG_PRAGMA = /^(?:database_list|table_info|show_tables(?:_expanded)?|version|database_size)$/;
/** The catalog's own tables, none of whose columns is a time. */
const CATALOG =
    /^(?:(?:system\.)?information_schema\.\w+|(?:duckdb_(?:columns|tables|views|databases|schemas|functions|types|settings|secrets|extensions|keywords|indexes|constraints)|pragma_(?:table_info|database_list|version)))$/;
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

/** Whether the clauses after a select list read one of the catalog's tables and nothing else. */
function readsCatalog([from, ...words]: readonly string[]): boolean {
    const end = words.findIndex((next) => END_OF_LIST.test(next));
    return from === 'from' && CATALOG.test(words.slice(0, end < 0 ? undefined : end).join(''));
}

/** The columns of a query's result, as far as its text shows them. */
export function columnsOfQuery(sql: string): Types {
    const terms = termsOf(sql);
    if (word(terms.at(-1)) === ';') {
        terms.pop();
    }
    const words = terms.map(word);
    // Of several statements, any may be the one whose result comes back.
    const starts = words.flatMap((_, i) => (i === 0 || words[i - 1] === ';' ? [i] : []));
    const isCommand = (i: number): boolean =>
        COMMAND.test(words[i]) || (words[i] === 'pragma' && CATALOG_PRAGMA.test(words[i + 1]));
    if (starts.length > 0 && starts.every(isCommand) && !words.includes('returning')) {
        return PLAIN;
    }
    if (words[0] !== 'select' || words.some((next) => /^(?:union|intersect|except|;)$/.test(next))) {
        return UNKNOWN_TYPE;
    }
    const end = words.findIndex((next) => END_OF_LIST.test(next));
    const selected = terms.slice(words[1] === 'distinct' ? 2 : 1, end < 0 ? undefined : end);
    const items: Term[][] = [[]];
    selected.forEach((term) => (term === ',' ? items.push([]) : items.at(-1)!.push(term)));
    const isName = (item: readonly Term[]): boolean =>
        item
            .slice(0, word(item.at(-2)) === 'as' ? -2 : undefined)
            .every((term, i) =>
                i % 2 ? term === '.' : /^[\w"*]/.test(word(term)) && !/^(?:current_|local|now|today)/.test(word(term)),
            );
    if (end >= 0 && readsCatalog(words.slice(end)) && items.every((item) => isName(item) || typeOf(item) === PLAIN)) {
        return PLAIN;
    }
    // These stand for any number of columns.
    const open =
        selected.includes(HOLE) ||
        /"(?:columns|unnest)"/i.test(JSON.stringify(selected)) ||
        items.some((item) => item[0] === '*' || (item[1] === '.' && item[2] === '*'));
    return open ? UNKNOWN_TYPE : struct(items.map(fieldOf));
}
