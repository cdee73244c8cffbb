/** A file, a call of a function, an instance of a class or a component, with the state that it has declared. */
import type { Site } from '../../../model/messages/site'
import type { Fields } from '../../objects'
import { leaveOut } from '../../shadow/kinds'
import type { Instance } from '../../vue/components'
import type { Claim } from './claims'
import type { PlainModule, PlainModules } from './modules'
import type { Pace } from './pace'

export type Variable = Claim<Owner>

class LeftOut {}

/** Stands in the state for a variable whose writes are not recorded. */
function labelFor(reason: string): object {
  const label = new LeftOut()
  leaveOut(label, `left out: ${reason}`)
  return label
}

export class Owner {
  readonly variables = new Set<Variable>()
  /** Those that are in the tree. */
  readonly shown = new Set<Variable>()
  /** Those that stand in the tree as a label, with the reason. */
  readonly leftOut = new Map<Variable, string>()
  /** By action. */
  paces: Map<string, Pace> | undefined
  /** Undefined until its state has joined the tree. */
  module: PlainModule | undefined
  /** Counts from 1 among the living owners of its name. */
  number = 1

  constructor(
    private readonly modules: PlainModules,
    /** A component with `setup` and `data` has one for each. */
    readonly sites: Site[],
    readonly path: string[],
    /** The effect scope that it ends with, if it is known. */
    readonly scope: object | undefined,
    /** The component whose setup made it. */
    readonly instance: Instance | undefined,
  ) {}

  get isFile(): boolean {
    return this.path.length === 1
  }

  nameOf(variable: Variable): string {
    return variable.owners.get(this)![0]!
  }

  /** Whether a function writes any of these variables. */
  writes(action: string, variables: Iterable<Variable>): boolean {
    const names = this.actions.flatMap(([each, written]) => (each === action ? written : []))
    return [...variables].some((each) => each.owner === this && names.includes(this.nameOf(each)))
  }

  /** Puts these variables in the tree, or in place of what it has for them. */
  show(variables: Variable[], change: 'register' | 'update' = 'register'): void {
    const { path, number, isFile, scope, instance, shown } = this
    for (const each of variables) shown.add(each)
    const given = {
      state: this.stateOf(variables.map((each) => this.nameOf(each))),
      actions: [...new Set(this.actions.map(([name]) => name))].filter((name) =>
        this.writes(name, shown),
      ),
      leftOut: Array.from(this.leftOut.keys(), (each) => each.owners.get(this)!.join('.')),
    }
    if (this.module) return this.module.change(change, given)
    this.module = this.modules.add({
      ...given,
      path,
      number,
      component: this.sites[0]!.isComponent && instance?.uid,
      ...(isFile ? { isFile } : { owner: scope ? 'scope' : 'unknown' }),
    })
  }

  private get actions(): Site['actions'] {
    return this.sites.flatMap(({ actions }) => actions)
  }

  /** Of an object that holds refs, only the refs are state. */
  private stateOf(names: string[]): Fields {
    const state: Fields = {}
    for (const variable of this.shown) {
      const keys = variable.owners.get(this)!
      if (!names.includes(keys[0]!)) continue
      const holder = keys.slice(0, -1).reduce((above, key) => (above[key] ??= {}) as Fields, state)
      const reason = this.leftOut.get(variable)
      holder[keys.at(-1)!] = reason ? labelFor(reason) : variable.live
    }
    return state
  }
}
