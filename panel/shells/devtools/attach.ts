/** Attaching, and staying attached as pages and frames come and go. Every script here is our own. */
import * as v from 'valibot'
import { shallowRef } from 'vue'
import browser from 'webextension-polyfill'
import { STORE_KINDS } from '../../../model/format/stores'
import { lookAgainIn, type Found } from '../../../model/messages/found'
import { PROTOCOL, type PanelMessage } from '../../../model/messages/messages'
import type { Transport } from '../../../model/messages/transport'
import type { Host } from '../../connection/connection'
import { notifyError } from '../../ui/notices'
import { evaluate, knownFrames } from './evaluate'
import { reloadPage } from './inspected-window'

const ATTACHED = `globalThis[Symbol.for('vuex-treeline.attached')]`

/** One of the extension's built scripts. It defines the function `treeline`. */
const codeOf = async (name: string): Promise<string> =>
  (await fetch(browser.runtime.getURL(`${name}.js`))).text()

const lookScript = codeOf('unrecorded').then((code) => `(() => {\n${code}\nreturn treeline()\n})()`)
const attachScript = codeOf('attach').then(
  (code) =>
    `(function attach() {\n${code}\nreturn treeline((frame) => frame.eval('(' + attach + ')()'))\n})()`,
)

const foundSchema = v.object({
  kinds: v.array(v.picklist(STORE_KINDS)),
  untried: v.boolean(),
  vue2: v.boolean(),
  ms: v.number(),
})

/** The top frame comes last, with no address. Only its refusal is an error. */
async function lookEverywhere(): Promise<(Found & { url?: string })[]> {
  const script = await lookScript
  const inTop = async (): Promise<Found> => v.parse(foundSchema, await evaluate(script))
  const inFrame = (url: string): Promise<(Found & { url: string })[]> =>
    evaluate(`self === top ? null : ${script}`, url)
      .then((found) => [{ ...v.parse(foundSchema, found), url }])
      .catch(() => [])
  const [top, ...frames] = await Promise.all([inTop(), ...knownFrames().map(inFrame)])
  return [...frames.flat(), top]
}

const timeOf = (all: Found[]): number => all.reduce((sum, { ms }) => sum + ms, 0)

export function attachHost(transport: Transport): NonNullable<Host['attach']> {
  const active = shallowRef(false)
  let timer: ReturnType<typeof setTimeout> | undefined

  async function inject(frameUrl?: string): Promise<void> {
    const script = await attachScript
    const refused = active.value && (await evaluate(script, frameUrl))
    if (!Array.isArray(refused) || refused.length === 0) return
    notifyError(
      `The frame at ${String(refused[0]).slice(0, 200)} has a store, but its content security policy keeps Treeline out. Use “Reload and attach”.`,
    )
  }

  /** Attaches wherever a store has appeared, now and from time to time. */
  async function keepAttached(): Promise<void> {
    let all: (Found & { url?: string })[] = []
    try {
      all = await lookEverywhere()
      for (const { untried, url } of all) if (untried) await inject(url)
    } finally {
      lookLater(timeOf(all))
    }
  }

  function lookLater(lastMs?: number): void {
    clearTimeout(timer)
    // A page that is going or coming cannot answer. The next look finds what took its place.
    if (active.value) timer = setTimeout(() => keepAttached().catch(() => {}), lookAgainIn(lastMs))
  }

  // Not waiting for a store, so as to be there before the new page's app where the browser allows.
  browser.devtools.network.onNavigated.addListener(async () => {
    if (active.value && !(await evaluate(`!!${ATTACHED}`).catch(() => true)))
      await inject().catch(() => {})
  })

  return {
    active,
    async find() {
      const all = await lookEverywhere()
      return {
        kinds: all.flatMap(({ kinds }) => kinds),
        untried: all.some(({ untried }) => untried),
        vue2: all.some(({ vue2 }) => vue2),
        ms: timeOf(all),
      }
    },
    async start({ reload }) {
      // Asked again, it tries even a store whose recorder has stopped.
      if (active.value && !reload)
        await evaluate(`void (${ATTACHED} && (${ATTACHED}.tried = new WeakSet()))`)
      active.value = true
      if (!reload) return keepAttached()
      reloadPage({ injectedScript: await attachScript })
      lookLater()
    },
    async stop() {
      active.value = false
      clearTimeout(timer)
      transport.send({
        treeline: 'panel',
        protocol: PROTOCOL,
        kind: 'detach',
      } satisfies PanelMessage)
      await evaluate(`${ATTACHED}?.detach()`)
    },
  }
}
