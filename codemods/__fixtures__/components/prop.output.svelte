<script>
	import { tableFromIPC, timestampToMillis, withNumberTimestamps } from 'apache-arrow';

	export let table;
	export let bytes;

	$: first = new Date(timestampToMillis(table.getChild('time').get(0), table.getChild('time').type));
	$: other = withNumberTimestamps(tableFromIPC(bytes));
</script>

<p>{first} {other.get(0).time}</p>
