/** Attaching, through DevTools' own right to run code in the page. Every script here is our own. */
import { shallowRef } from 'vue'
import browser from 'webextension-polyfill'
import { isStoreKind } from '../../../model/format/parts'
import type { Host } from '../../connection/connection'

const ATTACHED = `globalThis[Symbol.for('vuex-treeline.attached')]`

/** One of the extension's built scripts, as an expression. `result` may name its export, `treeline`. */
async function scriptOf(name: 'attach' | 'unrecorded', result = ''): Promise<string> {
  const code = await (await fetch(browser.runtime.getURL(`${name}.js`))).text()
  return `(() => {\n${code}\nreturn ${result}\n})()`
}

/** Browsers differ in how they wrap a result, so it is passed as text. */
export async function evaluate(expression: string): Promise<unknown> {
  const guarded = `(() => { try { return JSON.stringify({ value: ${expression} }) } catch (error) { return JSON.stringify({ error: String(error?.message ?? error) }) } })()`
  const [text] = [await browser.devtools.inspectedWindow.eval(guarded)].flat()
  if (typeof text !== 'string') throw new Error('DevTools may not run code in this page.')
  const { value, error } = JSON.parse(text) as { value?: unknown; error?: string }
  if (error !== undefined) throw new Error(String(error))
  return value
}

export function attachHost(): NonNullable<Host['attach']> {
  const active = shallowRef(false)
  const refresh = async (): Promise<void> =>
    void (active.value = (await evaluate(`!!${ATTACHED}`).catch(() => false)) === true)
  browser.devtools.network.onNavigated.addListener(refresh)
  void refresh()

  return {
    active,
    async find() {
      const kinds = await scriptOf('unrecorded', 'treeline()')
        .then(evaluate)
        .catch(() => [])
      return Array.isArray(kinds) ? kinds.filter(isStoreKind) : []
    },
    async start({ reload }) {
      const script = await scriptOf('attach')
      if (reload) return browser.devtools.inspectedWindow.reload({ injectedScript: script })
      await evaluate(script)
      await refresh()
    },
    async stop() {
      await evaluate(`${ATTACHED}?.detach()`)
      await refresh()
    },
  }
}
