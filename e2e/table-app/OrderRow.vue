<script setup>
import { computed, ref } from 'vue'

const props = defineProps({ order: { type: Object, required: true } })
const price = computed(() => props.order.price.toFixed(2))
const isOpen = ref(false)
</script>

<template>
  <tr :class="{ done: order.done }">
    <td>{{ order.title }}</td>
    <td>{{ order.author.name }}</td>
    <td>{{ price }}</td>
    <td>{{ isOpen ? order.tags.join(', ') : '' }}</td>
    <td><button @click="isOpen = !isOpen">Tags</button></td>
    <td><button @click="$router.push(`/orders/${order.id}`)">Open</button></td>
  </tr>
</template>
