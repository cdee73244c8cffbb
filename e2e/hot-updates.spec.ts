/** After a store's file is saved, the page runs the new code alone: updated in place, or reloaded. */
import { expect, test } from './rig'
import { serveApp, treeline } from './rig/dev-server'

const FILES = {
  'main.js': `import { createPinia } from 'pinia'
    import { createApp } from 'vue'
    import './view.js'
    createApp({}).use(createPinia())
    window.start()`,
  // It takes updates itself, as a component does, so Vite alone would never reload.
  'view.js': `import { tax, useTill } from './till.js'
    import { useKeys } from './keys.js'
    import { useRows } from './rows.js'
    window.start = () => {
      const till = useTill(), { add } = till
      Object.assign(window, { till, add, tax, keys: useKeys(), rows: useRows() })
    }
    import.meta.hot.accept()`,
  'till.js': `import { defineStore } from 'pinia'
    import { ref } from 'vue'
    import { fee } from './fees.js'
    import { send } from './api.js'
    const RATE = 10
    export const tax = (amount) => amount * RATE
    export const useTill = defineStore('till', () => {
      const coins = ref(0)
      return { coins, add: () => (coins.value += 1 + fee), send: () => send() }
    })`,
  'fees.js': `export const fee = 0`,
  'api.js': `addEventListener('online', () => window.resent++)
    window.resent = 0
    export const send = () => 'first'`,
  'keys.js': `import { defineStore } from 'pinia'
    export const useKeys = defineStore('keys', () => {
      window.heard = []
      addEventListener('keydown', () => window.heard.push('first'))
      return {}
    })`,
  'rows.js': `import { defineStore } from 'pinia'
    export const useRows = defineStore('rows', { state: () => ({ size: 1 }), actions: { name: () => 'first' } })`,
}

test('a hot update is right, or the page reloads', async ({ page }) => {
  const app = await serveApp(FILES, { plugins: [await treeline()] })
  /** Saves an edit, and waits until the page answers as the new code would. */
  async function save([file, from, to], ask, answer) {
    await page.evaluate(() => (window.isSamePage = true))
    app.edit(file, from, to)
    await expect.poll(() => page.evaluate(ask).catch(String)).toEqual(answer)
    return page.evaluate(() => (window.isSamePage ? 'in place' : 'reloaded'))
  }
  const step = () => -window.till.coins + window.add()
  const heard = () => (window.heard.splice(0), dispatchEvent(new Event('keydown')), window.heard)
  try {
    await page.goto(app.url)
    await page.evaluate(() => (window.till.coins = 1000))
    expect(await save(['till.js', '+= 1', '+= 2'], step, 2)).toBe('in place')
    expect(await save(['fees.js', '0', '5'], step, 7)).toBe('in place')
    expect(await page.evaluate(() => window.till.coins)).toBeGreaterThan(1000)
    const name = () => window.rows.name()
    expect(await save(['rows.js', 'first', 'second'], name, 'second')).toBe('in place')

    expect(await save(['till.js', '= 10', '= 20'], () => window.tax(1), 20)).toBe('reloaded')
    expect(await save(['keys.js', 'first', 'second'], heard, ['second'])).toBe('reloaded')
    const resent = () => (
      dispatchEvent(new Event('online')),
      [window.till.send(), window.resent > 0]
    )
    await save(['api.js', 'first', 'second'], resent, ['second', true])
    await page.waitForFunction(() => !window.isSamePage && window.till)
    const reset = () => (window.rows.$reset(), window.rows.size)
    expect(await save(['rows.js', 'size: 1', 'size: 2'], reset, 2)).toBe('reloaded')
  } finally {
    await app.close()
  }
})
