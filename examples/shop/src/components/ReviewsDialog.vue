<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { closeReviews, reviewsState } from '../store'
import PlantPicture from './PlantPicture.vue'

// The dialog follows the state alone, so it opens and closes in time travel too.
const reviews = computed(reviewsState)
const dialog = useTemplateRef('dialog')
watchPostEffect(() => dialog.value?.showModal())
</script>

<template>
  <dialog
    v-if="reviews?.product"
    ref="dialog"
    class="card"
    aria-labelledby="reviewed"
    @close="closeReviews"
  >
    <PlantPicture :product="reviews.product" />
    <form class="stack" method="dialog">
      <div class="row">
        <h2 id="reviewed">{{ reviews.product.name }}</h2>
        <button>Close</button>
      </div>
      <ul class="stack" aria-label="Reviews">
        <li v-for="{ author, stars, text } in reviews.items" :key="author">
          <p class="row">
            <strong>{{ author }}</strong>
            <span role="img" :aria-label="`${stars} of 5 stars`">{{
              '★'.repeat(stars).padEnd(5, '☆')
            }}</span>
          </p>
          <p class="quiet">{{ text }}</p>
        </li>
      </ul>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: 26rem;
  padding: 0;
  color: inherit;
}

dialog::backdrop {
  background: #1118;
}

svg {
  width: 100%;
  height: 13rem;
}

form {
  min-height: 17rem;
  padding: 1rem 1.25rem;
}

[role='img'] {
  color: var(--accent);
}
</style>
