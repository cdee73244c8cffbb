<script setup lang="ts">
import { ref } from 'vue'
import { useSearch } from './composables/useSearch'
import { useBasket } from './stores/basket'

const text = ref('')
const { results, search } = useSearch()
const basket = useBasket()
</script>

<template>
  <h1>Plant search</h1>
  <p>Type “fer” quickly, wait a moment, and ask Treeline why the fig is there.</p>
  <label>Search <input v-model="text" @input="search(text)" /></label>
  <ul>
    <li v-for="plant in results" :key="plant.id">
      <button @click="basket.add(plant.name)">{{ plant.name }}</button>
    </li>
  </ul>
  <p role="status">Basket: {{ basket.plants.join(', ') || 'empty' }}</p>
</template>
