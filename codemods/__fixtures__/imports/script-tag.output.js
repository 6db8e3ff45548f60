fetch('trips.arrow').then((response) => Arrow.tableFromIPC(response)).then((table) => {
    const timeColumn = table.getChild('time');
    document.title = new Date(Arrow.timestampToMillis(timeColumn.get(0), timeColumn.type));
});
