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
  <p>Type a letter or two, and click a plant to put it in the basket.</p>
  <label>Search <input v-model="text" @input="search(text)" /></label>
  <ul>
    <li v-for="plant in results" :key="plant.id">
      <button @click="basket.add(plant.name)">{{ plant.name }}</button>
    </li>
  </ul>
  <p role="status">Basket: {{ basket.plants.join(', ') || 'empty' }}</p>
  <button v-for="(plant, index) in basket.plants" :key="index" @click="basket.remove(index)">
    Remove {{ plant }}
  </button>
</template>
