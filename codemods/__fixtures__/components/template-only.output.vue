<script setup>
// lossless-arrow-check: the template reads Arrow columns; pin the table where it is passed in, or convert the reads
const props = defineProps(['table']);
</script>

<template>
  <p>{{ new Date(table.getChild('time').get(0)) }}</p>
</template>
