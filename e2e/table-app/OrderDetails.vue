<script setup>
import { ref } from 'vue'

const props = defineProps({ id: { type: String, required: true } })
const order = ref()
async function load() {
  const all = await (await fetch('/api/orders')).json()
  order.value = all[props.id]
}
load()
</script>

<template>
  <h1 v-if="order">{{ order.title }}</h1>
  <RouterLink to="/">All orders</RouterLink>
</template>
