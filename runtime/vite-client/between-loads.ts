import { attempt } from '../../model/attempt'

/**
 * Hands a text from one load of a tab to the next. It is in storage only between the two, so the app
 * does not meet it, and a duplicate of the tab does not inherit it. Storage may be denied or full.
 */
export function betweenLoads(
  key: string,
  leave: () => string | false,
  arrive: (text: string) => void,
): void {
  function take(): void {
    attempt(() => {
      const text = sessionStorage.getItem(key)
      sessionStorage.removeItem(key)
      if (text) arrive(text)
    })
  }
  take()
  addEventListener('pageshow', ({ persisted }) => persisted && take())
  addEventListener('pagehide', () => {
    const text = leave()
    if (text) attempt(() => sessionStorage.setItem(key, text))
  })
}
