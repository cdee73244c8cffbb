<script setup lang="ts">
import { computed } from 'vue'
import { money } from '../money'
import { cards } from '../server/api'
import { store } from '../store'
import PlantPicture from './PlantPicture.vue'

const cart = computed(() => store.state.cart)
const speed = computed({
  get: () => cart.value.delivery.speed,
  set: (speed) => store.commit('cart/SET_SPEED', speed),
})
const card = computed({
  get: () => cart.value.card,
  set: (card) => store.commit('cart/SET_CARD', card),
})

function checkOut(): void {
  // The action has put the reason in the state, where the template shows it.
  store.dispatch('cart/checkout').catch(() => {})
}
</script>

<template>
  <aside class="card stack" aria-label="Cart">
    <div class="row">
      <h2>Cart</h2>
      <span class="quiet">{{ store.getters['cart/count'] }} in all</span>
    </div>
    <p v-if="cart.placed" class="placed" role="status">Order {{ cart.placed }} is on its way.</p>
    <p v-if="cart.lines.length === 0" class="quiet">Nothing here yet. Pick a plant.</p>
    <form v-else class="stack" @submit.prevent="checkOut">
      <ul class="stack" aria-label="In the cart">
        <li v-for="{ product, quantity } in cart.lines" :key="product.id" class="row">
          <PlantPicture :product />
          <div>
            <p>{{ product.name }}</p>
            <p class="quiet">{{ quantity }} × {{ money(product.price) }}</p>
          </div>
          <button
            type="button"
            :aria-label="`Remove one ${product.name}`"
            @click="store.commit('cart/REMOVE', product.id)"
          >
            −
          </button>
        </li>
      </ul>
      <select v-model="speed" aria-label="Delivery">
        <option value="standard">Standard, free from €60</option>
        <option value="express">Express</option>
      </select>
      <select v-model="card" aria-label="Card">
        <option v-for="name in cards" :key="name">{{ name }}</option>
      </select>
      <dl>
        <div class="row quiet">
          <dt>Shipping</dt>
          <dd>{{ money(store.getters['cart/shipping/cost']) }}</dd>
        </div>
        <div class="row total">
          <dt>Total</dt>
          <dd>{{ money(store.getters['cart/total']) }}</dd>
        </div>
      </dl>
      <p v-if="cart.error" role="alert">{{ cart.error }}</p>
      <button class="primary" :disabled="cart.paying">Check out</button>
    </form>
  </aside>
</template>

<style scoped>
aside {
  position: sticky;
  top: 1rem;
  padding: 1rem;
}

h2 {
  font-size: 1.15rem;
}

li div {
  flex: 1;
}

li button {
  padding: 0.1rem 0.6rem;
}

svg {
  width: 2.9rem;
  border-radius: 0.5rem;
}

.total {
  font-size: 1.1rem;
  font-weight: 650;
}

.placed {
  padding: 0.6rem 0.8rem;
  border-radius: 0.6rem;
  color: var(--accent);
  background: var(--accent-wash);
}

[role='alert'] {
  color: var(--danger);
}
</style>
