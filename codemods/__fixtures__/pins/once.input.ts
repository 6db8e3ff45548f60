import { isArrowTable, Table } from 'apache-arrow';
import { onMessage, publish } from 'duck-relay';

function checked(message: unknown): Table {
    if (isArrowTable(message)) return message;
    throw new TypeError(`not a table: ${typeof message}`);
}

onMessage((message: unknown) => publish(checked(message)));
