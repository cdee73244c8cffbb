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
  readonly variables: Variable[] = []
  /** Those that are in the tree. With a reason, a label stands there for it. */
  shown: Map<Variable, string | undefined> | undefined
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

  /** Whether a function writes any of these variables. */
  writes(action: string, isWanted: (variable: Variable) => boolean): boolean {
    const names = this.actions.flatMap(([each, written]) => (each === action ? written : []))
    return this.variables.some(
      (each) => each.owner === this && names.includes(each.keys[0]!) && isWanted(each),
    )
  }

  waitsIn(action: string): boolean {
    return this.actions.some(([name, , waits]) => name === action && waits)
  }

  shows(variable: Variable): boolean {
    return !!this.shown?.has(variable)
  }

  leavesOut(variable: Variable): boolean {
    return !!this.shown?.get(variable)
  }

  /** Puts these variables in the tree, or with a reason, a label for each. */
  show(variables: Variable[], reason?: string): void {
    const { path, number, isFile, scope, instance } = this
    const shown = (this.shown ??= new Map<Variable, string | undefined>())
    const change = shown.has(variables[0]!) ? 'update' : 'register'
    for (const each of variables) shown.set(each, reason)
    const given = {
      state: this.stateOf(variables.map(({ keys }) => keys[0]!)),
      actions: [...new Set(this.actions.map(([name]) => name))].filter((name) =>
        this.writes(name, (each) => this.shows(each)),
      ),
      leftOut: [...shown].flatMap(([{ keys }, why]) => (why ? keys.join('.') : [])),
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
    for (const [{ keys, live }, reason] of this.shown!) {
      if (!names.includes(keys[0]!)) continue
      const holder = keys.slice(0, -1).reduce((above, key) => (above[key] ??= {}) as Fields, state)
      holder[keys.at(-1)!] = reason ? labelFor(reason) : live
    }
    return state
  }
}
