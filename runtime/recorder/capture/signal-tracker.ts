/** Hears of changes to shallow and custom state, which the tap cannot see. */
import type { Fields } from '../../objects'
import type { AppVue } from '../../vue/app-vue'
import { rawOf } from '../../vue/marks'
import { needsSignal, Signal } from '../../vue/signals'
import type { Graph } from '../../shadow/graph'
import type { Tracked } from '../../shadow/patch'

export class SignalTracker {
  /** By raw object. */
  private readonly signals = new WeakMap<object, Signal>()
  private readonly all = new Set<WeakRef<Signal>>()
  /** Each has fired and must listen again, with whether the app made it fire. */
  private readonly fired = new Map<object, boolean>()
  /** For an object that was written raw, the shallow ref through which Vue hears of it. */
  private readonly refs = new WeakMap<Tracked, Tracked>()
  private anyRefs = false

  /** `onChange` returns false if the change is the recorder's own. */
  constructor(
    private readonly vue: AppVue,
    private readonly onChange: (raw: object) => boolean,
  ) {}

  /** `value` is as the state holds it. */
  add(value: Fields): void {
    const raw = rawOf(value)
    const isNeeded = !this.signals.has(raw) && needsSignal(value, this.vue.reactivity)
    const sample = isNeeded && this.vue.sampleEffect()
    if (!sample) return
    const signal = new Signal(sample, value, SignalTracker.listener(new WeakRef(this), raw))
    this.signals.set(raw, signal)
    if (this.all.add(new WeakRef(signal)).size % 1024 === 0)
      this.all.forEach((each) => each.deref() || this.all.delete(each))
  }

  /** Weak, as a ref may outlive its store. */
  private static listener(held: WeakRef<SignalTracker>, raw: object): () => void {
    return () => held.deref()?.fire(raw)
  }

  has({ raw }: Tracked): boolean {
    return this.signals.has(raw)
  }

  /** A custom ref's setter has run, and may have changed its value without a word. */
  written(raw: object): void {
    if (this.signals.has(raw)) this.fired.set(raw, true)
  }

  /** Marks what has changed, for the graph's next `collect`. */
  touch(graph: Graph): void {
    if (this.fired.size === 0) return
    const fired = [...this.fired.keys()]
    this.fired.clear()
    for (const raw of fired) {
      this.signals.get(raw)!.listen()
      const target = graph.get(raw)
      if (!target) continue
      for (const inner of target.kind === 'ref' ? graph.suspects([target]) : [target]) {
        graph.touch(inner, 'clear', undefined)
        if (inner === target) continue
        this.refs.set(inner, target)
        this.anyRefs = true
      }
    }
  }

  /** After a jump: those that only the recorder has triggered wait for the app's next change. */
  listenAgain(): void {
    for (const [raw, byApp] of this.fired) {
      if (byApp) continue
      this.fired.delete(raw)
      this.signals.get(raw)!.listen(false)
    }
  }

  refsAbove(targets: Iterable<Tracked>): Set<Tracked> {
    return new Set(
      this.anyRefs ? [...targets].flatMap((target) => this.refs.get(target) ?? []) : [],
    )
  }

  stop(): void {
    this.all.forEach((signal) => signal.deref()?.stop())
    this.all.clear()
  }

  private fire(raw: object): void {
    const byApp = this.onChange(raw)
    this.fired.set(raw, byApp || !!this.fired.get(raw))
  }
}
