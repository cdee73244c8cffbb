/** Notes each `WebSocket` and `EventSource`, so that a written test can say that it lacks their messages. */
import { SOCKETS, type RequestFacts } from '../../../model/events/request'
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

  const watch = (name: string): Undo =>
    replaceMethod(window, name, (original) => {
      const construct = (_: unknown, args: unknown[], newTarget: () => void): object => {
        const socket = Reflect.construct(original, args, newTarget) as WebSocket | EventSource
        // Vite's own socket is no part of the app.
        if (args[1] !== 'vite-hmr' && args[1] !== 'vite-ping') note(name, socket)
        return socket
      }
      return new Proxy<Method>(original, { construct })
    })
  return undoAll(SOCKETS.filter((name) => name in window).map(watch))
}
