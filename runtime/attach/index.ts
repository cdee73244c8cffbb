/** What the extension injects when the user asks to attach. It leaves nothing behind on detaching. */
import { kindOfStore } from '../sources/kind'
import { currentAgent, withdraw } from '../agent/window'
import { attachedTo, record, type StoreRecorder } from '../record'
import { findStores } from './find'

const KEY = Symbol.for('vuex-treeline.attached')
/** After a reload, how long to wait for an app to mount. */
const PATIENCE_MS = 30_000

type Host = { [KEY]?: { detach(): void; look(): void } }

function begin(): NonNullable<Host[typeof KEY]> {
  const recorders: StoreRecorder[] = []
  // Vue marks the element that an app has mounted on.
  const observer = new MutationObserver(() => look())

  /** `more` are stores whose app has not mounted yet. */
  function look(...more: object[]): void {
    for (const store of [...more, ...findStores()]) {
      if (!attachedTo(store)) recorders.push(record(store, { name: kindOfStore(store) }))
    }
    const agent = currentAgent()
    if (agent) agent.onDeserted = detach
  }

  function detach(): void {
    delete (window as Host)[KEY]
    observer.disconnect()
    stopCatching()
    const agent = currentAgent()
    if (agent) agent.onDeserted = undefined
    recorders.splice(0).forEach((recorder) => recorder.stop())
    withdraw()
  }

  let stopCatching = (): void => {}
  if (document.readyState === 'loading') {
    observer.observe(document, { subtree: true, attributeFilter: ['data-v-app'] })
    stopCatching = catchInstall(look)
    setTimeout(() => {
      observer.disconnect()
      stopCatching()
    }, PATIENCE_MS)
  }
  return { detach, look }
}

/**
 * `app.use(store)` assigns `$store` or `$pinia` on a plain object, even in production, and before
 * anything mounts. A setter on `Object.prototype` hears that, and goes as soon as it has.
 */
function catchInstall(found: (store: object) => void): () => void {
  const names = ['$store', '$pinia'].filter((name) => !(name in Object.prototype))
  const stop = (): void =>
    names.splice(0).forEach((name) => Reflect.deleteProperty(Object.prototype, name))
  for (const name of names) {
    Object.defineProperty(Object.prototype, name, {
      configurable: true,
      set(value: object) {
        Object.defineProperty(this, name, {
          value,
          writable: true,
          enumerable: true,
          configurable: true,
        })
        if (!kindOfStore(value)) return
        stop()
        try {
          found(value)
        } catch (error) {
          console.warn(`[treeline] Could not attach. ${(error as Error).message}`)
        }
      },
    })
  }
  return stop
}

// After a reload this runs in every frame, but only the top one can be detached again.
if (window === window.top) ((window as Host)[KEY] ??= begin()).look()
