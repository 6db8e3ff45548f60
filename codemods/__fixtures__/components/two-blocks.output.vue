<template>
  <!-- <script>not code</script> -->
  <p v-for="row in table">{{ row.time }} {{ first }}</p>
</template>

<script lang="ts">
export default { name: 'Trips' }
</script>

<script setup lang="ts" generic="T extends Record<string, unknown>">
import { tableFromIPC, timestampToMillis, withNumberTimestamps } from 'apache-arrow'

const table = withNumberTimestamps(await tableFromIPC(fetch('trips.arrow')))
const times = (await tableFromIPC(fetch('times.arrow'))).getChild('time')!
const first = new Date(timestampToMillis(times.get(0), times.type))
</script>
