import { kindOfStore } from '../sources/kind'

/**
 * `app.use(store)` assigns `$store` or `$pinia` on a plain object, even in production, and before
 * anything mounts. A setter on `Object.prototype` hears that, and goes as soon as it has.
 */
export function catchInstall(found: (store: object) => void): () => void {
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
        found(value)
      },
    })
  }
  return stop
}
