import type { Job } from '../../job'
import type { Entry } from '../../format/entries'
import type { PageEvent } from '../../format/page'
import { countWhile } from '../../lists'
import type { Recording } from '../../replica/recording'
import { isPending, isSoleWrite } from '../entries/describe'

/**
 * An action that dispatches itself on a timer nests without end. Past this depth an entry starts
 * again at the top level, which also bounds the cost of comparing two rows.
 */
export const MAX_DEPTH = 12

export interface Row {
  /** For an event, a number between the seqs of the entries that it came between. */
  readonly seq: number
  /** The id of a request, a route or an error. */
  readonly event?: number
  readonly parent: Row | undefined
  readonly depth: number
  /** Oldest first, whether or not they are wanted. */
  children: Row[] | undefined
  /** It passed the filter itself. */
  matches: boolean
  /** It tells nothing by itself, so it shows only above a row that does. */
  quiet: boolean
  /** It or something under it passed the filter, and is not quiet. */
  wanted: boolean
  /** A row under it is wanted. */
  expandable: boolean
  muted: boolean
  /** For an action that wrote once, that write, which has no visible row of its own. */
  write: Row | undefined
  /** For such a write, its action. */
  host: Row | undefined
}

/** Event rows are numbered in steps that keep so many of them between two seqs. */
const EVENT_STEP = 2 ** -20

/** `cause` puts each entry under what caused it. `time` lists entries as they happened. */
export type RowOrder = 'cause' | 'time'

export interface RowRules {
  /** `write` is one that shares the entry's row. */
  matches(entry: Entry, write?: Entry): boolean
  matchesEvent(event: PageEvent): boolean
  /** A muted entry is hidden with all that it caused. */
  mutes(entry: Entry): boolean
  folds(entry: Entry): boolean
  /** An action is tried again when it settles. */
  needsOutcome: boolean
  /** False if every entry matches. */
  filters: boolean
}

/**
 * The timeline as a flat list, with each entry under its cause. Taking in a batch costs what the
 * batch holds: rows are ordered, so a late child finds its place by binary search.
 */
export class RowList {
  /** The visible rows, top to bottom. */
  readonly rows: Row[] = []
  /** How many entries held are hidden by muting. */
  mutedCount = 0

  private readonly bySeq = new Map<number, Row>()
  private readonly unsettled = new Set<Row>()
  /** By id, oldest first. */
  private readonly byEvent = new Map<number, Row>()
  private lastEvent = { id: 0, seq: 0 }
  private first = 0
  private next = 0

  constructor(
    readonly recording: Recording,
    readonly rules: RowRules,
    /** Seqs. Shared with the lists that replace this one. */
    private readonly collapsed: Set<number> = new Set(),
    readonly order: RowOrder = 'cause',
  ) {}

  /** Catches up with the recording. The list is whole at every pause. */
  *update(): Job<void> {
    for (;;) {
      this.dropEvicted()
      this.addEvents()
      const entry = this.recording.entry(this.next)
      if (!entry) break
      this.next++
      this.add(entry)
      // To filter one entry may take the comparison of a long list.
      if (this.next % 16 === 0 || (this.rules.filters && entry.patches)) {
        yield { done: this.next - this.first, total: this.recording.entries.length }
      }
    }
    this.retrySettled()
  }

  /** The row that stands for an entry: a continuation's mutation, and a sole write's action. */
  rowOf(seq: number): Row | undefined {
    const row = this.ownRowOf(seq)
    return row?.host ?? row
  }

  rowOfEvent(id: number): Row | undefined {
    return this.byEvent.get(id)
  }

  /** Where a row is, or where it would be if it were visible. */
  placeOf(row: Row): number {
    return countWhile(this.rows, (each) => compare(each, row) < 0)
  }

  /** -1 for a row that is not visible. */
  indexOf(row: Row | undefined): number {
    const place = row ? this.placeOf(row) : -1
    return row && this.rows[place] === row ? place : -1
  }

  /** Its parent, unless that has been evicted. */
  parentOf(row: Row): Row | undefined {
    return row.parent && row.parent.seq >= this.first ? row.parent : undefined
  }

  levelOf(row: Row): number {
    const parent = this.parentOf(row)
    return parent ? this.levelOf(parent) + 1 : 1
  }

  isExpanded(row: Row): boolean {
    return !this.collapsed.has(row.seq)
  }

  setExpanded(row: Row, expanded: boolean): void {
    if (expanded === this.isExpanded(row)) return
    const index = this.indexOf(row)
    if (!expanded && index >= 0) this.rows.splice(index + 1, this.visibleUnder(row).length)
    if (expanded) this.collapsed.delete(row.seq)
    else this.collapsed.add(row.seq)
    if (expanded && index >= 0) this.insertAll(index + 1, this.visibleUnder(row))
  }

  setAllExpanded(expanded: boolean): void {
    this.collapsed.clear()
    if (!expanded) {
      for (const row of this.bySeq.values()) if (row.expandable) this.collapsed.add(row.seq)
    }
    this.rows.length = 0
    for (const row of [...this.bySeq.values(), ...this.byEvent.values()]) {
      if (!row.wanted || this.parentOf(row)) continue
      this.rows.push(row)
      this.visibleUnder(row, this.rows)
    }
    // Rows whose parent was evicted keep the place that they had under it.
    if (this.first > 1 || this.byEvent.size) this.rows.sort(compare)
  }

  /** Expands all that hides a row. */
  reveal(row: Row): void {
    for (let above = this.parentOf(row); above; above = this.parentOf(above)) {
      this.setExpanded(above, true)
    }
  }

  private ownRowOf(seq: number): Row | undefined {
    const entry = this.recording.entry(seq)
    const owner = entry?.kind === 'continuation' ? this.bySeq.get(entry.cause ?? -1) : undefined
    return owner ?? this.bySeq.get(seq)
  }

  private add(entry: Entry): void {
    const cause = entry.cause === undefined ? undefined : this.ownRowOf(entry.cause)
    if (entry.kind === 'continuation' && cause) return this.judge(cause.host ?? cause)
    if (cause) this.separate(cause.host ?? cause)
    const row = this.newRow(entry.seq, cause)
    row.muted ||= this.rules.mutes(entry)
    this.bySeq.set(row.seq, row)
    if (row.muted) return void this.mutedCount++
    if (this.rules.needsOutcome && isPending(entry)) this.unsettled.add(row)
    const isNextTo = cause && (this.order === 'cause' || cause.seq === row.seq - 1)
    const isSole = isNextTo && !this.recording.page.causedBy(cause.seq).length
    if (isSole && isSoleWrite(this.recording, entry)) [cause.write, row.host] = [row, cause]
    this.judge(row.host ?? row)
  }

  /** Takes in the events that came before the next entry. An input shows on its entries instead. */
  private addEvents(): void {
    const { events } = this.recording.page
    if ((events.at(-1)?.id ?? 0) <= this.lastEvent.id) return
    for (
      let at = countWhile(events, ({ id }) => id <= this.lastEvent.id);
      at < events.length;
      at++
    ) {
      const { id, kind, after, cause } = events[at]!
      if (after >= this.next) return
      const seq = Math.max(after, this.lastEvent.seq) + EVENT_STEP
      this.lastEvent = { id, seq }
      if (kind === 'input') continue
      const action = cause === undefined ? undefined : this.ownRowOf(cause)
      if (action) this.separate(action)
      const row = this.newRow(seq, action, id)
      this.byEvent.set(id, row)
      if (this.rules.needsOutcome) this.unsettled.add(row)
      this.judge(row)
    }
  }

  private newRow(seq: number, cause: Row | undefined, event?: number): Row {
    const parent = cause && this.order === 'cause' && cause.depth < MAX_DEPTH ? cause : undefined
    const row: Row = {
      seq,
      event,
      parent,
      depth: parent ? parent.depth + 1 : 0,
      children: undefined,
      matches: false,
      quiet: false,
      wanted: false,
      expandable: false,
      muted: !!cause?.muted,
      write: undefined,
      host: undefined,
    }
    if (parent) (parent.children ??= []).push(row)
    return row
  }

  /** Gives an action's write a row of its own, as the action has gone on to do more. */
  private separate(action: Row): void {
    const { write } = action
    if (!write) return
    action.write = write.host = undefined
    this.judge(write)
    this.judge(action)
  }

  private retrySettled(): void {
    for (const row of this.unsettled) {
      const held = this.recording.page.event(row.event) ?? this.recording.entry(row.seq)
      if (held && isPending(held)) continue
      this.unsettled.delete(row)
      this.judge(row)
    }
  }

  private judge(row: Row): void {
    const entry = this.recording.entry(row.seq)
    const event = this.recording.page.event(row.event)
    if ((!entry && !event) || row.muted) return
    const write = row.write && this.recording.entry(row.write.seq)
    row.matches = event ? this.rules.matchesEvent(event) : this.rules.matches(entry!, write)
    row.quiet = !event && !write && this.rules.folds(entry!)
    if (row.matches && !row.quiet) this.want(row)
    else this.release(row)
  }

  /** Hides a row that no longer matches, and those that were shown only as its causes. */
  private release(row: Row): void {
    if (!row.wanted || (row.matches && !row.quiet) || row.expandable) return
    const index = this.indexOf(row)
    if (index >= 0) this.rows.splice(index, 1)
    row.wanted = false
    const parent = this.parentOf(row)
    if (!parent) return
    parent.expandable = parent.children!.some(({ wanted }) => wanted)
    this.release(parent)
  }

  private want(row: Row): void {
    if (row.wanted) return
    row.wanted = true
    const parent = this.parentOf(row)
    if (parent) {
      parent.expandable = true
      this.want(parent)
    }
    if (this.isFolded(row)) return
    const last = this.rows.at(-1)
    if (!last || compare(last, row) < 0) this.rows.push(row)
    else this.rows.splice(this.placeOf(row), 0, row)
  }

  private isFolded(row: Row): boolean {
    const parent = this.parentOf(row)
    return parent !== undefined && (!this.isExpanded(parent) || this.isFolded(parent))
  }

  visibleUnder(row: Row, found: Row[] = []): Row[] {
    if (!row.children || !this.isExpanded(row)) return found
    for (const child of row.children) {
      if (!child.wanted) continue
      found.push(child)
      this.visibleUnder(child, found)
    }
    return found
  }

  /** Spreading into `splice` would overflow the stack on a long list. */
  private insertAll(index: number, added: Row[]): void {
    const tail = this.rows.splice(index)
    for (const row of added) this.rows.push(row)
    for (const row of tail) this.rows.push(row)
  }

  private dropEvicted(): void {
    const first = this.recording.entries[0]?.seq ?? this.recording.newest + 1
    if (first <= this.first) return
    for (let seq = this.first; seq < Math.min(first, this.next); seq++) {
      const row = this.bySeq.get(seq)
      if (!row) continue
      // What a collapsed row hid must outlive it.
      this.setExpanded(row, true)
      this.separate(row)
      this.bySeq.delete(seq)
      row.children = undefined
      if (row.muted) this.mutedCount--
    }
    for (const [id, row] of this.byEvent) {
      if (row.seq > first - 1) break
      this.byEvent.delete(id)
    }
    let kept = 0
    let end = 0
    for (; end < this.rows.length && topOf(this.rows[end]!).seq < first; end++) {
      if (this.rows[end]!.seq > first - 1) this.rows[kept++] = this.rows[end]!
    }
    this.rows.splice(kept, end - kept)
    this.first = first
    this.next = Math.max(this.next, first)
  }
}

export function topOf(row: Row): Row {
  return row.parent ? topOf(row.parent) : row
}

/** Depth-first order: a row comes after its parent and its older siblings. */
function compare(first: Row, second: Row): number {
  let a = first
  let b = second
  while (a.depth > b.depth) a = a.parent!
  while (b.depth > a.depth) b = b.parent!
  if (a === b) return first.depth - second.depth
  while (a.parent !== b.parent) {
    a = a.parent!
    b = b.parent!
  }
  return a.seq - b.seq
}
