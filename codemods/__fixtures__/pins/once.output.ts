import { isArrowTable, Table, withNumberTimestamps } from 'apache-arrow';
import { onMessage, publish } from 'duck-relay';

function checked(rawMessage: unknown): Table {
    const message = withNumberTimestamps(rawMessage);
    if (isArrowTable(message)) return message;
    throw new TypeError(`not a table: ${typeof message}`);
}

onMessage((message: unknown) => publish(checked(message)));
