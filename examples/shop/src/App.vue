<script setup lang="ts">
import CartPanel from './components/CartPanel.vue'
import OrdersView from './components/OrdersView.vue'
import ProductsView from './components/ProductsView.vue'
import ReviewsDialog from './components/ReviewsDialog.vue'
import logo from './logo.svg'
import { store } from './store'

const views = ['Products', 'Orders'] as const
</script>

<template>
  <header class="row">
    <p class="brand row"><img :src="logo" alt="" width="30" height="30" /> Fern &amp; Fir</p>
    <nav class="row" aria-label="Shop">
      <button
        v-for="view in views"
        :key="view"
        :aria-current="store.state.view === view ? 'page' : undefined"
        @click="store.commit('SHOW', view)"
      >
        {{ view }}
      </button>
    </nav>
  </header>
  <div class="columns">
    <main>
      <ProductsView v-if="store.state.view === 'Products'" />
      <OrdersView v-else />
    </main>
    <CartPanel />
  </div>
  <ReviewsDialog />
</template>

<style scoped>
header,
.columns {
  max-width: 76rem;
  margin: auto;
  padding: 1rem 1.5rem;
}

header {
  border-bottom: 1px solid var(--line);
}

.brand {
  font-size: 1.15rem;
  font-weight: 650;
  letter-spacing: -0.02em;
}

nav button {
  border-color: transparent;
  color: var(--quiet);
  background: none;
}

nav button[aria-current] {
  color: var(--accent);
  background: var(--accent-wash);
}

.columns {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 18.5rem;
  align-items: start;
  gap: 1.5rem;
}

@media (width < 54rem) {
  .columns {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
