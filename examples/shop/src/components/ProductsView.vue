<script setup lang="ts">
import { computed } from 'vue'
import { money } from '../money'
import { categories } from '../server/data'
import { openReviews, store } from '../store'
import PageButtons from './PageButtons.vue'
import PlantPicture from './PlantPicture.vue'

const products = computed(() => store.state.products)
const text = computed({
  get: () => products.value.query.text,
  set: (text) => store.dispatch('products/filter/apply', { text }),
})
</script>

<template>
  <section class="stack">
    <div class="row wrap">
      <h1>Plants for every sill</h1>
      <PageButtons of="products" />
    </div>
    <div class="row wrap">
      <div class="categories row wrap" role="group" aria-label="Category">
        <button
          v-for="category in [null, ...categories]"
          :key="category ?? 'All'"
          :aria-pressed="products.query.category === category"
          @click="store.dispatch('products/filter/apply', { category })"
        >
          {{ category ?? 'All' }}
        </button>
      </div>
      <input v-model="text" type="search" aria-label="Search plants" placeholder="Search plants" />
    </div>
    <ul aria-label="Products" :aria-busy="products.loading">
      <li v-for="product in products.items" :key="product.id" class="card">
        <PlantPicture :product />
        <div class="about">
          <h2>{{ product.name }}</h2>
          <button
            class="reviews quiet"
            :aria-label="`Reviews of ${product.name}`"
            @click="openReviews(product)"
          >
            Reviews
          </button>
          <div class="row">
            <strong>{{ money(product.price) }}</strong>
            <button
              :aria-label="`Add ${product.name} to cart`"
              @click="store.commit('cart/ADD', product)"
            >
              Add
            </button>
          </div>
        </div>
      </li>
    </ul>
    <p v-if="!products.loading && products.total === 0" class="row">
      No plant matches.
      <button @click="store.dispatch('products/filter/clear')">Show all plants</button>
    </p>
  </section>
</template>

<style scoped>
.categories button {
  border-radius: 2rem;
  font-size: 0.9rem;
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(10.5rem, 1fr));
  gap: 1rem;
}

li {
  overflow: hidden;
}

.about {
  padding: 0.7rem 0.8rem;
}

h2 {
  font-size: 0.97rem;
  font-weight: 600;
}

.reviews {
  padding: 0.15rem 0;
  border: 0;
  font-weight: 400;
  text-decoration: underline;
  text-underline-offset: 0.2em;
}
</style>
