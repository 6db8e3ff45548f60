import { rowToMillis, tableFromIPC } from 'apache-arrow';
import { computed, shallowRef } from 'vue';

const table = shallowRef();
const first = computed(() => table.value.get(0));

table.value = tableFromIPC(await download());
console.log(new Date(rowToMillis(first.value).started));
