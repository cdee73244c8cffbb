/** Notes each `WebSocket` and `EventSource`, so that a written test can say that it lacks their messages. */
import { SOCKETS, type RequestFacts } from '../../../model/events/request'
import { attempt } from '../../../model/attempt'
import { replaceMethod, undoAll, type Method, type Undo } from '../../replace'
import type { EventSink } from '../sink'

export function watchSockets(sink: EventSink): Undo {
  function note(method: string, socket: WebSocket | EventSource): void {
    const start = performance.now()
    const update = sink.add<RequestFacts>((keep) => ({
      kind: 'request',
      method,
      url: keep(socket.url),
    }))
    function hear({ type }: Event): void {
      socket.removeEventListener('open', hear)
      socket.removeEventListener('error', hear)
      const duration = performance.now() - start
      const status = method === 'WebSocket' ? 101 : 200
      update?.(type === 'open' ? { duration, status } : { duration, failure: 'failed' })
    }
    socket.addEventListener('open', hear)
    socket.addEventListener('error', hear)
  }

  function watch(name: string): Undo {
    const original = Reflect.get(window, name) as Method
    const watched = new Proxy(original, {
      construct(_, args, newTarget) {
        const socket = Reflect.construct(original, args, newTarget) as WebSocket | EventSource
        // Vite's own socket is no part of the app.
        if (args[1] !== 'vite-hmr' && args[1] !== 'vite-ping') attempt(() => note(name, socket))
        return socket
      },
    })
    return undoAll([
      replaceMethod(window, name, () => watched),
      replaceMethod(original.prototype, 'constructor', () => watched),
    ])
  }
  return undoAll(SOCKETS.filter((name) => name in window).map(watch))
}
