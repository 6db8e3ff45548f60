import { DateDay, Field, List, Struct, Utf8 } from 'apache-arrow';

export function leafType(name) {
    return name === 'date' ? new DateDay() : new Utf8();
}

// Every date in these has been through the pin above.
export function typeOf({ name, item, members }) {
    if (item) return new List(new Field('item', typeOf(item)));
    if (members) return new Struct(members.map((member) => new Field(member.key, typeOf(member))));
    return leafType(name);
}

export const holidays = () => new List(new Field('item', new DateDay()));
