<script setup>
import { ref } from 'vue'

const props = defineProps({ settings: String })
const log = ref(`${localStorage.name}|${props.settings}|`)
const isOpen = ref(false)
const note = (text) => (log.value += `${text}|`)

let timer
function find({ target }) {
  clearTimeout(timer)
  timer = setTimeout(() => {
    const request = new XMLHttpRequest()
    request.open('POST', `/api/find?q=${target.value}`)
    request.onload = () => note(request.responseText)
    request.send('a body')
  }, 1000)
}

const openSoon = () => setTimeout(() => (isOpen.value = true), 100)
addEventListener('hashchange', () => note(`at ${location.hash}`))
</script>

<template>
  <form @submit.prevent="note('sent')">
    <input placeholder="Find" @input="find" /><button>Send</button>
  </form>
  <label>
    Size
    <select @change="note($event.target.value)">
      <option>Small</option>
      <option>Large</option>
    </select>
  </label>
  <label><input type="checkbox" @change="note($event.target.checked)" /><span>Gift</span></label>
  <button>Pick all</button>
  <button v-for="row in 3" :key="row" @click="note(`${row} ${$event.shiftKey}`)">Pick</button>
  <p @click="note('once')" @dblclick="note('twice')">Twice</p>
  <div data-testid="pad" @contextmenu.prevent="note('menu')" @pointerup="note('up')">Pad</div>
  <canvas @pointerdown="note(`down ${Math.round($event.offsetX)}`)" />
  <button aria-haspopup="menu" :aria-expanded="isOpen" @pointerenter="openSoon">More</button>
  <span v-if="isOpen" role="menuitem" @click="note('item')">Item</span>
  <a href="#away">Away</a>
  <p role="status">{{ log }}</p>
</template>
