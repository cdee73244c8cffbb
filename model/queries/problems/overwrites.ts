/** A write that erases what something else wrote while its action was running. */
import type { Entry } from '../../format/entries'
import { isRef, sameValue, type Value } from '../../format/values'
import { nodeOf, unwrap } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { pathOfPlace, placeOf, type Change } from '../changes'
import { Comparison, sameContents } from '../compare'
import { changesOf } from '../diff'
import { headOf, isCall, isHeld, payloadOf, piecesOf } from '../entries/describe'
import { remembered } from '../entries/remembered'
import { Follower, valueAt } from '../identity/follower'
import { byKey } from '../identity/keys'
import { Step } from '../identity/step'
import { pathText } from '../preview'
import { samePath } from '../writers'
import { rivalsOf, type Rival } from './rivals'

/** A rival that made more changes is judged by its first ones. */
const MOST_CHANGES = 200
/** So many entries are crossed, in all, to follow the rivals' writes up to one entry. */
const MOST_FOLLOWED = 100_000

export interface Overwrite {
  /** The entry whose write was lost. */
  lost: number
  /** Where, as text. */
  path: string
  /** The action that was running when the lost write was made. */
  action: number
  /** If the lost write belongs to a later call of the same action, that call: a race. */
  laterCall: number | undefined
}

/** An item's price and its quantity are among a payload's first fields. */
const MOST_FIELDS = 20

/** The numbers that a call was given: as its payload, its arguments or their fields. */
function numbersGiven(recording: Recording, call: Entry | undefined): number[] {
  const view = payloadOf(recording, call)
  if (!view) return []
  const inside = (value: Value): Value[] => {
    const node = nodeOf(view, value)
    const held = node?.kind === 'array' ? node.runs[0]?.[1] : node?.props?.map(([, each]) => each)
    return held?.slice(0, MOST_FIELDS) ?? [value]
  }
  const numbers = inside(view.root).flatMap(inside)
  return numbers.filter((each) => typeof each === 'number').slice(0, MOST_FIELDS)
}

/** `count++` and `total += price` build on what is there, and erase nothing. */
function buildsOn(
  recording: Recording,
  entry: Entry,
  lost: Change,
  now: Value | undefined,
): boolean {
  const { before, after } = lost
  if (typeof before !== 'number' || typeof after !== 'number' || typeof now !== 'number')
    return false
  const head = headOf(recording, entry)
  const call = isCall(head) ? head : recording.entry(head.cause ?? 0)
  const given = numbersGiven(recording, call)
  const step = Math.abs(now - after)
  if (given.includes(now)) return false
  const products = given.flatMap((each, at) => given.slice(0, at).map((other) => each * other))
  const amounts = [...given, ...products]
  if (amounts.some((amount) => Math.abs(step - Math.abs(amount)) < 1e-9)) return true
  return step === 1 && Math.abs(after - before) === 1
}

/** Whether a copy has dropped or changed something. Adding to it erases nothing. */
function dropsSomething(views: [View, View], values: [Value, Value]): boolean {
  for (const change of new Comparison(views).values(values))
    if (change?.kind === 'changed' || change?.kind === 'removed') return true
  return false
}

class Judge {
  private readonly step: Step
  private followed = 0
  private own: Change[] | undefined

  constructor(
    private readonly recording: Recording,
    private readonly entry: Entry,
  ) {
    this.step = new Step(recording, entry.seq, true)
  }

  /** The path of something that the rival wrote, and that this entry erased. */
  erased({ entry: { seq }, laterCall }: Rival): StatePath | undefined {
    for (const change of changesOf(this.recording, seq, MOST_CHANGES)) {
      if (change.kind === 'moved') continue
      const isRemoval = change.kind === 'removed' && change.at.in === 'item'
      if (isRemoval ? this.bringsBack(seq, change) : this.undoes(seq, change)) return change.path
    }
    return laterCall && this.refilled(seq)
  }

  private undoes(seq: number, change: Change): boolean {
    const { recording, entry, step } = this
    const then = recording.at(seq)
    const path = this.placeNow(seq, change)
    if (!path) return false
    const [written, was] = [unwrap(then, change.after), valueAt(step.from, path)]
    const isItem = change.at.in === 'item' && !!nodeOf(then, written)
    if (!isItem && !sameContents([then, step.from], [written, was])) return false
    const arrival = step.cross(path)
    const now = arrival && valueAt(step.to, arrival.path)
    if (was === undefined) return now !== undefined
    if (now === undefined) return this.drops(path)
    // A row that comes back as a copy with its old number is stale, not counted down.
    const isStaleRow =
      now === change.before &&
      path.some((slot) => slot.in === 'item') &&
      path.at(-1)!.node !== arrival!.path.at(-1)!.node
    if (sameValue(was, now) || (!isStaleRow && buildsOn(recording, entry, change, now)))
      return false
    return dropsSomething([step.from, step.to], [was, now])
  }

  /** Where what a rival wrote lies just before this entry. */
  private placeNow(seq: number, { at, path }: Change): StatePath | undefined {
    const { from } = this.step
    const sameObject = at.in === 'item' ? undefined : pathOfPlace(from, at)
    if (sameObject) return sameObject
    if (this.followed > MOST_FOLLOWED) return undefined
    this.followed += this.entry.seq - seq
    const follower = new Follower(this.recording, path!, seq).moveTo(this.entry.seq - 1)
    return follower.leftAt === undefined ? follower.path : undefined
  }

  /** A record with no key cannot be followed into a copy of its list, so the diff has the last word. */
  private drops(path: StatePath): boolean {
    return this.ownChanges().some(
      ({ kind, path: other }) =>
        (kind === 'removed' || kind === 'changed') &&
        samePath(path.slice(0, other!.length), other!.slice(0, path.length)),
    )
  }

  /** Whether this entry puts back an item that the rival had removed. */
  private bringsBack(seq: number, removal: Change): boolean {
    const views: [View, View] = [this.recording.at(seq - 1), this.step.to]
    const gone = nodeOf(views[0], removal.before)
    return this.ownChanges().some(({ kind, path, after }) => {
      if (kind !== 'added' || !samePath(path!.slice(0, -1), removal.path!.slice(0, -1)))
        return false
      const back = gone && nodeOf(views[1], after)
      if (!back) return sameValue(removal.before, after) && this.replacesList(path!)
      const [a, b] = [
        { view: views[0], node: gone },
        { view: views[1], node: back },
      ]
      return (gone.id === back.id || byKey(a, b) === 'same') && this.replacesList(path!)
    })
  }

  /** Pushing an item is adding it anew. Only a list that comes whole can be out of date. */
  private replacesList(item: StatePath): boolean {
    const list = item.at(-1)!.node
    const own = this.entry.patches!.filter(({ node }) => node === list)
    return own.every((patch) => patch.op !== 'splice' || patch.removed.length > 0)
  }

  /**
   * A list that the rival put in, and that this one replaces by a longer one with none of its objects.
   * That erases no value, but it is what the late answer to a wider search does.
   */
  private refilled(seq: number): StatePath | undefined {
    const { from, to } = this.step
    const itemsOf = (view: View, value: Value | undefined): Value[] | undefined => {
      const node = nodeOf(view, value)
      return node?.kind === 'array' ? node.runs.flatMap(([, items]) => items) : undefined
    }
    const answers = this.recording.entry(seq)!.patches!.flatMap((each) => {
      return each.op === 'prop' ? [each.after] : []
    })
    for (const patch of this.entry.patches!.slice(0, MOST_CHANGES)) {
      if (patch.op !== 'prop' || !answers.some((each) => sameValue(each, patch.before))) continue
      const [old, now] = [itemsOf(from, patch.before), itemsOf(to, patch.after)]
      if (!old || !now || now.length <= old.length) continue
      const kept = new Set(now.filter(isRef).map(({ ref }) => ref))
      if (old.every((item) => isRef(item) && !kept.has(item.ref)))
        return pathOfPlace(to, placeOf(patch))
    }
  }

  private ownChanges(): Change[] {
    return (this.own ??= changesOf(this.recording, this.entry.seq))
  }
}

export const overwriteOf = remembered((recording, entry): Overwrite | undefined => {
  if ((entry.kind !== 'mutation' && entry.kind !== 'write') || !isHeld(recording, entry)) return
  for (const piece of piecesOf(recording, entry)) {
    let judge: Judge | undefined
    for (const rival of rivalsOf(recording, piece)) {
      const path = (judge ??= new Judge(recording, piece)).erased(rival)
      if (!path) continue
      return {
        lost: headOf(recording, rival.entry).seq,
        path: pathText(recording.at(rival.entry.seq), path),
        action: rival.action.seq,
        laterCall: rival.laterCall?.seq,
      }
    }
  }
})
