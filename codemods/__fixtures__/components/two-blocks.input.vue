<template>
  <!-- <script>not code</script> -->
  <p v-for="row in table">{{ row.time }} {{ first }}</p>
</template>

<script lang="ts">
export default { name: 'Trips' }
</script>

<script setup lang="ts" generic="T extends Record<string, unknown>">
import { tableFromIPC } from 'apache-arrow'

const table = await tableFromIPC(fetch('trips.arrow'))
const times = (await tableFromIPC(fetch('times.arrow'))).getChild('time')!
const first = new Date(times.get(0))
</script>
