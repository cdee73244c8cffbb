<script setup>
import { ref } from 'vue'
import OrderRow from './OrderRow.vue'
import { useOrders } from './orders'

const orders = useOrders()
if (!orders.all.length) orders.refresh()

const isDragging = ref(false)
function grab({ target, pointerId }) {
  target.setPointerCapture(pointerId)
  isDragging.value = true
}
function drag({ clientX }) {
  if (isDragging.value) orders.width = clientX
}
</script>

<template>
  <button id="refresh" :aria-busy="orders.isLoading" @click="orders.refresh()">Refresh</button>
  <button id="sort" @click="orders.turnOrder()">Sort by price</button>
  <label>Title <input v-model="orders.text" /></label>
  <p
    id="handle"
    :style="{ marginLeft: `${orders.width - 20}px`, width: '24px', userSelect: 'none' }"
    @pointerdown="grab"
    @pointermove="drag"
    @pointerup="isDragging = false"
  >
    ↔
  </p>
  <table>
    <colgroup>
      <col :style="{ width: `${orders.width}px` }" />
    </colgroup>
    <tbody>
      <OrderRow v-for="order in orders.shown" :key="order.id" :order="order" />
    </tbody>
  </table>
</template>
