import { DateDay, Field, List, Struct, Utf8, withNumberTimestamps } from 'apache-arrow';

export function leafType(name) {
    return name === 'date' ? withNumberTimestamps(new DateDay()) : new Utf8();
}

// Every date in these has been through the pin above.
export function typeOf({ name, item, members }) {
    if (item) return new List(new Field('item', typeOf(item)));
    if (members) return new Struct(members.map((member) => new Field(member.key, typeOf(member))));
    return leafType(name);
}

export const holidays = () => withNumberTimestamps(new List(new Field('item', new DateDay())));
