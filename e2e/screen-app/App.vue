<script setup>
import { defineStore } from 'pinia'
import { onMounted, useTemplateRef } from 'vue'

const counter = defineStore('counter', {
  state: () => ({ count: 0, other: 0 }),
  actions: {
    add() {
      this.count++
    },
  },
})()
const canvas = useTemplateRef('canvas')
const frame = useTemplateRef('frame')
const box = useTemplateRef('box')
const note = useTemplateRef('note')
const dialog = useTemplateRef('dialog')

onMounted(() => canvas.value.getContext('2d').strokeRect(5, 5, 40, 40))

/** None of these makes a mutation in the page's own document. */
function changeQuietly() {
  canvas.value.getContext('2d').fillRect(20, 20, 90, 40)
  frame.value.contentDocument.body.append(' and changed')
  box.value.animate({ translate: '200px' }, { duration: 50, fill: 'forwards' })
  document.styleSheets[0].insertRule('h1 { color: crimson }')
  note.value.value = 'Set by a script'
}
</script>

<template>
  <h1>Count {{ counter.count }}</h1>
  <p>Other {{ counter.other }}</p>
  <button @click="counter.add()">Add</button>
  <button @click="counter.other++">Other</button>
  <button @click="changeQuietly">Quietly</button>
  <button popovertarget="menu">Menu</button>
  <button @click="dialog.showModal()">Ask</button>
  <count-badge :count="counter.count" />
  <p>
    <input ref="note" aria-label="Note" />
    <input type="password" aria-label="Password" />
    <input type="checkbox" aria-label="Agree" />
    <select aria-label="Size">
      <option>Small</option>
      <option>Very large</option>
    </select>
  </p>
  <div class="list">
    <p v-for="row in 20" :key="row">Row {{ row }}</p>
  </div>
  <canvas ref="canvas" width="160" height="80" />
  <iframe ref="frame" title="Inner" srcdoc="<h2>Framed</h2>" height="80" />
  <img src="./tile.svg?no-inline" alt="Tile" />
  <div ref="box" style="width: 60px; height: 30px; background: navy" />
  <p id="menu" popover>An open menu</p>
  <dialog ref="dialog">
    <form method="dialog">Are you sure? <button>Yes</button></form>
  </dialog>
</template>
