<script>
	import { tableFromIPC } from 'apache-arrow';

	export let table;
	export let bytes;

	$: first = new Date(table.getChild('time').get(0));
	$: other = tableFromIPC(bytes);
</script>

<p>{first} {other.get(0).time}</p>
