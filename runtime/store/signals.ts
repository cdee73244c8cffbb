import { shallowReactive, toRaw } from 'vue'

/** Makes looking for a name reactive, without keeping anything per name. */
export class Signals {
  private names: Set<string> | undefined

  get tracked(): boolean {
    return this.names !== undefined
  }

  track(name: string): void {
    ;(this.names ??= shallowReactive(new Set<string>())).has(name)
  }

  trigger(name: string): void {
    if (!this.names) return
    toRaw(this.names).add(name)
    this.names.delete(name)
  }
}
