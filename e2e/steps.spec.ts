/** The timeline's steps, with a real pointer and keyboard, under the Vite plugin. */
import vue from '@vitejs/plugin-vue'
import { choose, expect, row, test } from './rig'
import { serveApp, treeline } from './rig/dev-server'

const STORE = `import { defineStore } from 'pinia'
export const useDesk = defineStore('desk', {
  state: () => ({ count: 0, text: '', found: '', left: 0, done: false }),
  actions: {
    add() { this.count += 1 },
    look() {},
    find() { this.found = this.text },
  },
})`

const APP = `<script setup>
import { useDesk } from './desk.js'
const desk = useDesk()
function add() {
  desk.look()
  desk.add()
  desk.add()
}
const drag = (event) => event.buttons && (desk.left = event.clientX)
const warn = () => console.warn('Nothing to pay')
window.debounced = () => desk.find()
</script>

<template>
  <button @click="add"><svg width="20" height="20" /> Add</button>
  <label>Search <input v-model="desk.text" /></label>
  <label><input v-model="desk.done" type="checkbox" /> Done</label>
  <p class="track" @pointermove="drag">{{ desk.count }}</p>
  <form @submit.prevent="warn"><button>Pay</button></form>
</template>

<style>
p {
  height: 40px;
  user-select: none;
}
</style>`

const MAIN = `import { createApp } from 'vue'
import { createPinia } from 'pinia'
import App from './App.vue'
createApp(App).use(createPinia()).mount('#app')`

let app
test.beforeEach(async () => {
  const files = { 'desk.js': STORE, 'App.vue': APP, 'main.js': MAIN }
  app = await serveApp(files, { plugins: [vue(), await treeline()] })
})
test.afterEach(() => app.close())

async function open(page, context, errors) {
  await page.goto(app.url)
  await page.getByRole('button', { name: 'Add' }).waitFor()
  const panel = await context.newPage()
  panel.on('pageerror', (error) => errors.push(error.stack))
  await panel.goto(`${app.url}__treeline/`)
  return panel
}

test('each gesture is one row, in the user’s words', async ({ page, context, errors }) => {
  const panel = await open(page, context, errors)
  await panel.getByRole('button', { name: 'Flat list' }).click()
  await page.locator('button svg').click()
  await page.getByLabel('Search').pressSequentially('fern')
  await page.evaluate(() => window.debounced())
  await page.getByText('Done').click()
  const { y } = await page.locator('.track').boundingBox()
  await page.mouse.move(20, y + 10)
  await page.mouse.down()
  await page.mouse.move(90, y + 10, { steps: 5 })
  await page.mouse.up()
  for (let times = 0; times < 2; times++) await page.getByRole('button', { name: 'Pay' }).click()

  await expect(row(panel, 'Timeline', /./)).toHaveText([
    /Page load \//,
    /Click “Add”.*count 0 → 2/,
    /Type "fern" in “Search”.*text "" → "fern"/,
    /desk\/find.*no known cause.*found "" → "fern"/,
    /Click “Done”.*done false → true/,
    /Drag p.track in App.*left 0 → 90/,
    /Click “Pay”.*× 2.*no state changed.*2 warnings/,
  ])

  await row(panel, 'Timeline', 'Click “Add”').click()
  await expect(row(panel, 'Changes', 'count')).toHaveText(/0\s*→\s*2/)
  await panel.keyboard.press('ArrowRight')
  await expect(row(panel, 'Timeline', /desk\/(add|look)/)).toHaveText([/add/, /add/])
  await choose(panel, 'Filters and muted types', 'Show registrations and idle calls')
  await expect(row(panel, 'Timeline', 'desk/look')).toBeVisible()
})

test('a trace has its line after a store’s file is saved, and for a v-model', async ({
  page,
  context,
  errors,
}) => {
  const panel = await open(page, context, errors)
  await choose(panel, 'Recorder settings', 'Record traces')
  const details = panel.getByRole('region', { name: 'Details' })
  await page.getByLabel('Search').fill('f')
  await row(panel, 'Timeline', '"f"').click()
  await panel.getByRole('tab', { name: 'Trace' }).click()
  await expect.soft(details).toContainText('App.vue:16')

  await page.reload()
  await page.getByRole('button', { name: 'Add' }).waitFor()
  for (const by of [2, 3]) {
    app.edit('desk.js', `+= ${by - 1}`, `+= ${by}`)
    await expect(row(panel, 'Timeline', 'Hot-updated')).toHaveCount(by - 1)
  }
  await page.getByRole('button', { name: 'Add' }).click()
  await row(panel, 'Timeline', 'desk/look').click()
  await panel.getByRole('tab', { name: 'Trace' }).click()
  await expect(details).toContainText('App.vue:5')
})
