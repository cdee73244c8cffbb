<script setup lang="ts">
import { computed } from 'vue'
import { money } from '../money'
import { store } from '../store'
import PageButtons from './PageButtons.vue'
import PlantPicture from './PlantPicture.vue'

const orders = computed(() => store.state.orders)
const status = computed({
  get: () => orders.value.query.status,
  set: (status) => store.dispatch('orders/show', { status }),
})
const date = new Intl.DateTimeFormat('en', { dateStyle: 'medium' })
</script>

<template>
  <section class="stack">
    <div class="row wrap">
      <h1>Your orders</h1>
      <PageButtons of="orders" />
    </div>
    <select v-model="status" aria-label="Order status">
      <option :value="null">Any status</option>
      <option>Packing</option>
      <option>Shipped</option>
      <option>Delivered</option>
    </select>
    <ul class="card" aria-label="Orders" :aria-busy="orders.loading">
      <li v-for="order in orders.items" :key="order.id" class="row">
        <div class="title">
          <h2>Order {{ order.id }}</h2>
          <p class="quiet">{{ date.format(order.placed) }}</p>
        </div>
        <div class="plants">
          <PlantPicture v-for="{ product } in order.lines" :key="product.id" :product />
        </div>
        <span class="status quiet" :class="order.status">{{ order.status }}</span>
        <strong>{{ money(order.total) }}</strong>
      </li>
      <li v-if="orders.total === 0" class="quiet">No orders.</li>
    </ul>
  </section>
</template>

<style scoped>
select {
  justify-self: start;
}

li {
  padding: 0.65rem 1rem;
}

li + li {
  border-top: 1px solid var(--line);
}

h2 {
  font-size: 0.97rem;
  font-weight: 600;
}

.title {
  min-width: 7rem;
}

.plants {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  gap: 0.4rem;
}

svg {
  width: 3rem;
  border-radius: 0.5rem;
}

.status:not(.Delivered) {
  padding: 0.1rem 0.6rem;
  border-radius: 1rem;
  color: var(--accent);
  background: var(--accent-wash);
}

strong {
  min-width: 5rem;
  text-align: right;
}
</style>
