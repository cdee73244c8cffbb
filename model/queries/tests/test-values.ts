/** The values of one written test: those that it gives the store, and those that it expects. */
import {
  identityOf,
  isRef,
  PRIVATE_KEY,
  type Node,
  type Special,
  type Value,
} from '../../format/values'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { preview } from '../preview'
import { leafOf, leavesOf, type Leaf } from './chance'
import { canName } from './differences'
import { memberOf, quote, sourceOf, type SourceOptions } from './source-text'

const isStandIn = (value: Value): value is Special =>
  typeof value === 'object' &&
  value !== null &&
  !isRef(value) &&
  ['opaque', 'redacted', 'accessor', 'symbol'].includes(value.is)

export class TestValues {
  /** What the reader may have to fill in, each a sentence. */
  readonly notes = new Set<string>()
  /** The names of the classes that `instance` is asked for. */
  readonly classes = new Set<string>()
  usesAnything = false
  /** The plain values that the test has handed to the store so far. */
  private readonly handed = new Set<string>()
  private readonly standIns = new Set<string>()

  /** `root` is the code for the root state. */
  constructor(
    readonly recording: Recording,
    readonly root: string,
  ) {}

  access(view: View, path: StatePath, dot: '.' | '?.' = '.'): string {
    const steps = path.map(({ in: place, key }) => {
      if (place === 'entry') return `.get(${sourceOf(view, key)})`
      return typeof key === 'string' ? memberOf(key) : `[${sourceOf(view, key)}]`
    })
    return (
      this.root + steps.map((step) => (dot === '.' ? step : dot + step.replace(/^\./, ''))).join('')
    )
  }

  /** The code for an object that the state holds, where code can name it. */
  find(view: View, id: number): string | undefined {
    const path = id > 0 ? view.pathOf(id) : undefined
    return path && canName(path) ? this.access(view, path) : undefined
  }

  isNew({ key }: Leaf): boolean {
    return !this.handed.has(key)
  }

  learn(leaves: Iterable<Leaf>): void {
    for (const { key } of leaves) this.handed.add(key)
  }

  /** A value to hand to the store. `known` names the objects that it has already. */
  given(view: View, value: Value, known?: SourceOptions['known']): string {
    this.learn(leavesOf(view, value))
    return sourceOf(this.withoutPrivate(view), value, {
      known,
      leaf: (each) => (isStandIn(each) ? this.standIn(view, each) : undefined),
      wrap: (node, text) => this.instance(node, text),
    })
  }

  /** A value to compare with. The leaves whose keys are in `loose` need only have the right type. */
  expected(view: View, value: Value, loose?: ReadonlySet<string>): string {
    const isLoose = (each: Value): boolean =>
      !!loose?.size && loose.has(leafOf(view, each)?.key ?? '')
    return sourceOf(this.withoutPrivate(view), value, {
      known: (id) => {
        if (view.kindOf(id) === 'date' && isLoose({ ref: id })) return 'expect.any(Date)'
        if (view.kindOf(id) !== 'error') return undefined
        // Its stack is another on each run.
        const message = view.read({ in: 'prop', node: id, key: 'message' }) ?? ''
        return `expect.objectContaining({ message: ${this.expected(view, message)} })`
      },
      leaf: (each) => {
        if (isLoose(each)) return `expect.any(${typeof each === 'number' ? 'Number' : 'String'})`
        if (!isStandIn(each)) return undefined
        if (each.is !== 'accessor' && this.standIns.has(identityOf(each)))
          return this.standIn(view, each)
        this.usesAnything = true
        return 'anything'
      },
    })
  }

  /** No test can read or set what a store keeps to itself. */
  private withoutPrivate(view: View): View {
    const node: View['node'] = (id) => {
      const whole = view.node(id)
      if (!whole?.props?.some(([key]) => key === PRIVATE_KEY)) return whole
      this.notes.add(
        'A store has private refs, which start from their first values here and are not checked. If an action depends on one, first call what sets it.',
      )
      return { ...whole, props: whole.props.filter(([key]) => key !== PRIVATE_KEY) }
    }
    return { ...view, node }
  }

  private standIn(view: View, value: Special): string | undefined {
    this.standIns.add(identityOf(value))
    if (value.is === 'symbol') return undefined
    const text = quote(
      value.is === 'redacted' ? `[redacted ${value.id}]` : `[${preview(view, value)}]`,
    )
    this.notes.add(
      value.is === 'redacted'
        ? 'Each "[redacted …]" stands for a hidden value. If a handler looks into one, put a sample in its place.'
        : `${text} stands for what a recording cannot carry. If a handler uses it, put the real thing in its place.`,
    )
    return text
  }

  private instance(node: Node, text: string): string {
    if (node.kind !== 'object' || !node.class) return text
    this.classes.add(node.class)
    return `instance(${quote(node.class)}, ${text})`
  }
}
