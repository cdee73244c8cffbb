/**
 * The state that the app's code declares. An owner joins the tree just before the first write to its
 * state, so one that nobody writes to makes no entry and no copy.
 */
import { moduleKey, type ModulePath } from '../../../model/format/modules'
import { PRIVATE_KEY } from '../../../model/format/values'
import type { Site } from '../../../model/messages/site'
import { attempt } from '../../../model/attempt'
import type { Fields } from '../../objects'
import { vue } from '../../vue-api'
import { objectsReadBy } from '../../vue/access'
import { nameOf, type Instance } from '../../vue/components'
import { beforeSetter } from '../../vue/computed'
import { isComputed, isRef, rawOf, RESERVED_KEY } from '../../vue/marks'
import { willChange } from '../../vue/readers'
import { isPlainRef, readRef } from '../../vue/refs'
import type { WriteKind } from '../../vue/tap'
import { Claims, placeOf } from './claims'
import { LeftOutState } from './left-out'
import type { PlainModules } from './modules'
import { Namesakes } from './namesakes'
import { Owner, type Variable } from './owner'
import { Pace } from './pace'
import type { TreeListener } from './tree'
import { isAnothers, isMounted, leaveOutEngine, type Found } from './values'

export class Owners implements TreeListener {
  private readonly claims = new Claims<Owner>((raw) => this.isHeld(raw))
  private readonly leftOut: LeftOutState
  /** By file, and then by name. */
  private readonly byName = new Map<string, Map<string, Namesakes>>()
  /** The modules of a loaded file that have yet to be declared. */
  private expected = new Set<string>()
  /** Each writable computed, with the owner for which it has been looked behind. */
  private readonly setters = new WeakMap<Variable, Owner | undefined>()
  private isBusy = false

  constructor(private readonly modules: PlainModules) {
    this.leftOut = new LeftOutState(modules.tree)
    modules.tree.listener = this
  }

  /** For the code that is running now. */
  create(site: Site): Owner {
    const { getCurrentInstance, getCurrentScope, onScopeDispose } = vue()
    const { file, name, isComponent } = site
    const scope = name === undefined ? undefined : getCurrentScope()
    const instance = ((scope && getCurrentInstance()) ?? undefined) as Instance | undefined
    const own = isComponent && instance ? nameOf(instance).replace(/\/index$/, '') : name
    const owner = new Owner(this.modules, [site], own ? [file, own] : [file], scope, instance)
    if (!owner.isFile) this.namesakesOf(owner.path).add(owner)
    if (scope) onScopeDispose(() => this.end(owner))
    return owner
  }

  declare(owner: Owner, found: Found[]): void {
    for (const [keys, live] of found) {
      const raw = rawOf(live)
      // A function that is called all the time must not pile up behind the state that it uses.
      const isCall = !owner.scope && !owner.isFile
      if (keys.some((key) => RESERVED_KEY.test(key))) continue
      if (isCall && (this.claims.at(raw) || this.modules.tree.hooks?.state.knows(raw))) continue
      const variable = this.claims.for(live)
      const first = variable?.owner
      // What a file holds lasts as long as the page, and is shown from the start.
      if (first && owner.isFile && !first.scope) this.show(first)
      if (!variable || first === owner || (first && (first.isFile || first.scope === owner.scope)))
        continue
      variable.add(owner, keys)
      owner.variables.push(variable)
      if (isComputed(raw)) this.followSetter(variable)
      else if (isRef(raw) && !isPlainRef(raw)) this.modules.tree.hooks?.state.hearRefsLike(raw)
    }
  }

  /** The owner has declared all that it has. */
  declared(owner: Owner): void {
    const isExpected = this.expected.size > 0 && this.expected.delete(keyOf(owner))
    if (isExpected) for (const each of [...owner.variables]) this.findBehind(each)
    if (isExpected || owner.isFile) this.show(owner)
  }

  /** Whether a call of one of an owner's functions is to be recorded. */
  beginsAction(owner: Owner, name: string): boolean {
    if (!owner.writes(name, () => true)) return false
    // Each row of a list may call one as it mounts, mostly to no effect. A write would still be heard.
    if (!owner.module && isRunning(owner) && !owner.waitsIn(name)) return false
    const paces = (owner.paces ??= new Map<string, Pace>())
    if (!paces.has(name)) paces.set(name, new Pace())
    if (paces.get(name)!.tick()) return false
    if (this.isLive) this.showInTurn(owner)
    return owner.writes(name, (each) => owner.shows(each) && !owner.leavesOut(each))
  }

  expect(paths: ModulePath[]): void {
    this.expected = new Set(paths.map(moduleKey))
    const all = [...this.byName.values()].flatMap((inFile) => [...inFile.values()])
    for (const owner of all.flatMap(({ living }) => living)) if (owner) this.declared(owner)
  }

  beforeWrite(raw: object, kind: WriteKind, key: unknown, value: unknown): void {
    if (this.isBusy) return
    const variable = this.claims.at(raw, key)
    const owner = variable?.owner
    if (!owner) return this.leftOut.noteWrite(raw)
    if (isMounted(value)) return this.dropTemplateRef(variable, owner, raw)
    if (leaveOutEngine(value)) return
    // The keys of one `data` object are variables of their own.
    if (owner.shows(variable))
      return this.leftOut.noteWrite(this.claims.at(raw) === variable ? raw : variable.live)
    if (this.isHeld(raw) || !willChange(raw as Fields, kind, key, value)) return
    if (this.isLive && !isSettingUp(owner)) this.showInTurn(owner)
    if (!owner.shows(variable)) this.claims.add(variable, value)
  }

  /** What travel sets off must make no entries. */
  private get isLive(): boolean {
    return !!this.modules.tree.hooks?.travel.isIdle
  }

  private isHeld(raw: object): boolean {
    return !!this.modules.tree.hooks?.state.isPresent(raw)
  }

  /** A form library gives its fields as computeds to write, and keeps the state behind them. */
  private followSetter(variable: Variable): void {
    if (this.setters.has(variable)) return
    this.setters.set(variable, undefined)
    beforeSetter(variable.live, () => attempt(() => this.findBehind(variable)))
  }

  private findBehind(variable: Variable): void {
    const { owner, live } = variable
    const isDue = owner && this.setters.has(variable) && this.setters.get(variable) !== owner
    const sample = isDue && this.modules.tree.hooks?.vue.sampleEffect()
    if (!sample) return
    this.setters.set(variable, owner)
    const name = `read by ${variable.keys.join('.')}`
    let count = 0
    for (const raw of objectsReadBy(live, sample) as Set<Fields>) {
      if (raw === rawOf(owner.instance?.props) || isAnothers(raw)) continue
      if (this.claims.at(raw)?.owner || this.isHeld(raw)) continue
      this.declare(owner, [[[PRIVATE_KEY, count++ ? `${name} (${count})` : name], raw]])
    }
  }

  private namesakesOf([file, name]: ModulePath): Namesakes {
    if (!this.byName.has(file!)) this.byName.set(file!, new Map())
    const inFile = this.byName.get(file!)!
    if (!inFile.has(name!)) inFile.set(name!, new Namesakes())
    return inFile.get(name!)!
  }

  private showInTurn(owner: Owner): void {
    const namesakes = !owner.module && !owner.isFile && this.namesakesOf(owner.path)
    if (!namesakes || namesakes.mayJoin()) return this.show(owner)
    if (namesakes.hasWarned) return
    namesakes.hasWarned = true
    this.modules.tree.hooks!.journal.warn(
      `Over ${Namesakes.MOST_AT_ONCE} of ${owner.path.join(' › ')} were written at once. The rest are recorded from their next write.`,
    )
  }

  private show(owner: Owner): void {
    const waiting = owner.variables.filter(
      (each) => each.owner === owner && !owner.shows(each) && !isComputed(each.live),
    )
    if (!waiting.length) return
    this.isBusy = true
    try {
      // What has just been put in other state belongs there.
      this.modules.tree.hooks?.journal.mark()
      const own = waiting.filter(({ live }) => !this.isHeld(placeOf(live)?.[0] ?? live))
      if (!own.length) return
      owner.show(own)
      this.leftOut.follow(owner)
    } finally {
      this.isBusy = false
    }
  }

  /** Vue fills it on each mount, and travel must not put an old element back. */
  private dropTemplateRef(variable: Variable, owner: Owner, written: object): void {
    const { live } = variable
    // An element further in, such as a menu's target, is one value among others.
    const isList = Array.isArray(written) && isRef(live) && rawOf(readRef(live)) === written
    if (!isList && !(isRef(live) && written === (placeOf(live)?.[0] ?? live))) return
    if (owner.shows(variable)) return this.leftOut.forGood(variable, owner, 'a template ref')
    variable.clear()
  }

  private end(owner: Owner): void {
    this.namesakesOf(owner.path).delete(owner)
    this.leftOut.forget(owner)
    for (const variable of owner.variables) variable.delete(owner)
    owner.module?.loseOwner()
  }
}

const keyOf = ({ path: [file, name], number }: Owner): string =>
  moduleKey([file!, number === 1 ? name! : `${name}#${number}`])

/** Its component's setup, one of its hooks or its render is on the stack. */
const isRunning = ({ instance }: Owner): boolean =>
  !!instance && (vue().getCurrentInstance() as unknown) === instance

/** What a component writes before its first render is its first state. */
const isSettingUp = (owner: Owner): boolean => isRunning(owner) && !owner.instance!.subTree
