<script setup>
const props = defineProps(['table']);
</script>

<template>
  <p>{{ new Date(table.getChild('time').get(0)) }}</p>
</template>
