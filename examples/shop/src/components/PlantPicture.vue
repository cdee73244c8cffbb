<script setup lang="ts">
import { computed } from 'vue'
import { nth, roll, type Product } from '../server/data'

const { product } = defineProps<{ product: Product }>()

const backdrops = ['#e3ead9', '#f3e2d0', '#dbe8e6', '#efe6c8', '#eadfe2']
const pots = ['#c8714b', '#fbf8f1', '#39474a', '#d9a85b', '#8aa3a6']
const greens = ['#2f6b4c', '#3f7d4e', '#356f63', '#56863f']
const petals = ['#e2634d', '#eeb03c', '#b56bb0', '#fffaf0']

const look = computed(() => ({
  backdrop: nth(backdrops, product.id),
  pot: nth(pots, roll(product.id, 5)),
  green: nth(greens, roll(product.id + 50, 4)),
  petal: nth(petals, product.id >> 2),
  scale: 0.88 + roll(product.id + 90, 4) * 0.06,
  mirror: roll(product.id + 7, 2) ? 1 : -1,
}))
</script>

<template>
  <!-- The origin is where the plant leaves the soil. -->
  <svg viewBox="-60 -74 120 110" aria-hidden="true" :style="{ background: look.backdrop }">
    <ellipse cy="27" rx="23" ry="3" opacity="0.1" />
    <g
      :transform="`scale(${look.scale * look.mirror} ${look.scale})`"
      :fill="look.green"
      :stroke="look.green"
      stroke-width="0"
      stroke-linecap="round"
    >
      <template v-if="product.category === 'Trees'">
        <path d="M0 2V-28" stroke="#7a5539" stroke-width="3.5" />
        <g v-if="/Fir|Spruce/.test(product.name)">
          <path d="M0-62 12-42H7L18-26H11L23-9H-23L-11-26H-18L-7-42H-12Z" />
          <path d="M0-62 12-42H7L18-26H11L23-9H0Z" fill="#000" opacity="0.14" />
        </g>
        <g v-else>
          <circle cx="-13" cy="-32" r="12" />
          <circle cx="12" cy="-34" r="14" />
          <circle cx="-2" cy="-46" r="15" />
          <path d="M-9-48h0M8-40h0M-14-31h0M16-30h0" :stroke="look.petal" stroke-width="4" />
        </g>
      </template>
      <template v-else-if="product.category === 'Ferns'">
        <g v-for="angle in [-58, -29, 0, 29, 58]" :key="angle" :transform="`rotate(${angle})`">
          <path d="M0 2V-53" stroke-width="1" />
          <path
            v-for="leaf in 7"
            :key="leaf"
            d="M0 0Q-7 0-8-7Q-2-6 0 0Q2-6 8-7Q7 0 0 0"
            :transform="`translate(0 ${-13 - leaf * 5.4}) scale(${1.15 - leaf * 0.09})`"
          />
        </g>
      </template>
      <g v-else-if="product.category === 'Cacti'" fill="none">
        <path d="M0 0V-46" stroke-width="15" />
        <path d="M0-14H-10Q-17-14-17-21V-32M0-23H10Q17-23 17-30V-40" stroke-width="9" />
        <path d="M-3-4V-45M3-4V-45" stroke="#fff" stroke-dasharray="1 4" stroke-width="0.8" />
        <circle cx="2" cy="-54" r="3.5" :fill="look.petal" />
      </g>
      <template v-else>
        <path d="M0 0Q-20-3-23-19Q-6-17 0 0Q7-15 24-16Q19-2 0 0" />
        <g
          v-for="(height, stem) in [40, 52, 43]"
          :key="stem"
          :transform="`rotate(${stem * 27 - 27})`"
        >
          <path :d="`M0 2V${-height}`" stroke-width="1.5" />
          <g :transform="`translate(0 ${-height})`" :fill="look.petal">
            <ellipse v-for="n in 4" :key="n" rx="2.8" ry="9" :transform="`rotate(${n * 45})`" />
            <circle r="3" fill="#6b4a2b" />
          </g>
        </g>
      </template>
    </g>
    <path d="M-16 4H16L12.5 24Q12 27 9 27H-9Q-12 27-12.5 24Z" :fill="look.pot" />
    <path d="M-16 4H16L15.3 8H-15.3Z" opacity="0.12" />
    <rect x="-18" y="-1" width="36" height="7" rx="2" :fill="look.pot" />
  </svg>
</template>

<style scoped>
svg {
  display: block;
}
</style>
