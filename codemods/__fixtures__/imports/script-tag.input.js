fetch('trips.arrow').then((response) => Arrow.tableFromIPC(response)).then((table) => {
    document.title = new Date(table.getChild('time').get(0));
});
