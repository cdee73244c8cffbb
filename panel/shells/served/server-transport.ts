import { createEventHook } from '@vueuse/core'
import type { Transport } from '../../../model/messages/transport'
import { post } from './request'

const FIRST_WAIT_MS = 250
const LAST_WAIT_MS = 4000

async function* linesOf({ body }: Response): AsyncGenerator<string> {
  const reader = body!.pipeThrough(new TextDecoderStream()).getReader()
  let rest = ''
  for (let read; !(read = await reader.read()).done;) {
    const lines = read.value.split('\n')
    lines[0] = rest + lines[0]
    rest = lines.pop()!
    yield* lines
  }
}

/** The way to the app through the dev server. It connects again when the server restarts. */
export function serverTransport(): Transport {
  const { on, trigger: tell } = createEventHook<object>()
  /** The server's name for this panel, while it is listening. */
  let panel: string | undefined
  let sending: Promise<unknown> = Promise.resolve()
  let wait = FIRST_WAIT_MS

  async function listen(): Promise<void> {
    for await (const line of linesOf(await post('listen'))) {
      const message = JSON.parse(line) as { panel?: string }
      if (message.panel) {
        panel = message.panel
        wait = FIRST_WAIT_MS
        tell({ kind: 'link', up: true })
        // Pages may have gone while the server could not say so.
        tell({ kind: 'navigated' })
      } else tell(message)
    }
  }

  function reconnect(): void {
    panel = undefined
    tell({ kind: 'link', up: false })
    setTimeout(() => listen().then(reconnect, reconnect), wait)
    wait = Math.min(wait * 2, LAST_WAIT_MS)
  }

  listen().then(reconnect, reconnect)
  return {
    send(message) {
      // One at a time, to keep their order. The channel sends a lost one again.
      sending = sending
        .then(() => (panel ? post('send', { panel, message }) : undefined))
        .catch(() => {})
    },
    listen: (listener) => on(listener).off,
  }
}
