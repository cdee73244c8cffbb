/** The timeline's rows, for one store or for all of a page's. A row's key is its store's index and its seq. */
import { computed, shallowRef, type ComputedRef, type Ref } from 'vue'
import type { Entry } from '../../model/format/entries'
import type { PageEvent } from '../../model/format/page'
import { MergedRows } from '../../model/queries/page/merged-rows'
import { rulesFor } from '../../model/queries/timeline/filter'
import { RowList, type Row } from '../../model/queries/timeline/rows'
import type { PanelState, ShownStore, Subject } from '../panel-state'
import { useJob } from '../ui/job'
import type { RowKey, Rows, TreeRow } from '../ui/tree'
import { muted, order } from './actions'

export interface Shown extends TreeRow {
  store: ShownStore
  /** Of the store. */
  index: number
  list: RowList
  row: Row
  /** If it has one, the entries mean nothing. */
  event: PageEvent | undefined
  entry: Entry
  top: Entry
  write: Entry | undefined
}

export interface TimelineRows {
  lists: ComputedRef<readonly RowList[]>
  rows: ComputedRef<Rows<Shown>>
  caughtUp: Readonly<Ref<unknown>>
  indexOf(key: RowKey): number
  /** The row that stands for something of the picked store. */
  keyOf(subject: Subject): RowKey | undefined
  /** Runs work that changes the lists. */
  change(work: () => void): void
  /** Expands what hides a row, and says whether anything did. */
  expandTo(key: RowKey): boolean
}

const CATCH_UP_MS = 150

const keyFor = (index: number, { seq, event }: Pick<Row, 'seq' | 'event'>): string =>
  event === undefined ? `${index} ${seq}` : `${index} ${event} event`

export function useTimelineRows({ stores, picked, filter }: PanelState): TimelineRows {
  const collapsed: Set<number>[] = []
  const restarts = shallowRef(0)
  const wanted = computed(() => {
    void restarts.value
    const lists = stores.value.map(({ recording }, index) => {
      const rules = rulesFor(recording, filter.value, muted.value)
      // What was collapsed before must not hide a match.
      const folded = rules.filters ? new Set<number>() : (collapsed[index] ??= new Set())
      return new RowList(recording, rules, folded, order.value, index === 0)
    })
    const ids = lists.map(({ recording }) => recording.info.id)
    const question = JSON.stringify([ids, filter.value, muted.value, order.value])
    return { question, all: new MergedRows(lists) }
  })
  const built = shallowRef<MergedRows>()
  /** A short recording's rows stay until those of the whole one are made, so the view keeps its place. */
  const drawn = computed((before?: { question: string; all: MergedRows }) => {
    const next = wanted.value
    const stays =
      before?.question === next.question &&
      built.value !== next.all &&
      before.all.lists.some(({ recording }) => recording.partial)
    return stays ? before : next
  })
  const merged = computed(() => drawn.value.all)
  const version = shallowRef(0)
  const caughtUp = useJob(
    () => wanted.value,
    () => stores.value.map(({ listed }) => listed.recording.value),
    function* () {
      // A long catch-up shows as it goes, but not so often that drawing takes all its time.
      let shownAt = performance.now()
      const { all } = wanted.value
      let count = all.length
      for (const list of all.lists) {
        for (const progress of list.update()) {
          if (all.length < count || performance.now() - shownAt > CATCH_UP_MS) {
            version.value++
            shownAt = performance.now()
          }
          count = all.length
          yield progress
        }
      }
      built.value = all
      return ++version.value
    },
  )

  function change(work: () => void): void {
    work()
    version.value++
    // Rows that are being made out of sight have missed it.
    if (drawn.value !== wanted.value) restarts.value++
  }

  function show(list: RowList, row: Row): Shown {
    const { recording } = list
    const index = merged.value.lists.indexOf(list)
    let top = row
    while (list.parentOf(top)) top = top.parent!
    const entry = recording.entry(row.seq) ?? {
      seq: Math.floor(row.seq),
      time: 0,
      kind: 'warning',
      message: 'Evicted',
    }
    return {
      key: keyFor(index, row),
      level: list.levelOf(row),
      expanded: row.expandable ? list.isExpanded(row) : undefined,
      store: stores.value[index]!,
      index,
      list,
      row,
      event: recording.page.event(row.event),
      entry,
      write: row.write && recording.entry(row.write.seq),
      top: recording.entry(top.seq) ?? entry,
    }
  }

  const rows = computed((): Rows<Shown> => {
    void version.value
    const all = merged.value
    return {
      length: all.length,
      at(index) {
        const found = all.at(index)
        return found && show(found.list, found.row)
      },
    }
  })

  function find(key: RowKey): { list?: RowList; row?: Row } {
    const [index, number, isEvent] = String(key).split(' ')
    const list = merged.value.lists[Number(index)]
    return { list, row: isEvent ? list?.rowOfEvent(Number(number)) : list?.rowOf(Number(number)) }
  }

  function indexOf(key: RowKey): number {
    const { list, row } = find(key)
    return list ? merged.value.indexOf(list, row) : -1
  }

  return {
    lists: computed(() => merged.value.lists),
    rows,
    caughtUp,
    indexOf,
    keyOf(subject) {
      void version.value
      const index = stores.value.findIndex(({ listed }) => listed === picked.value)
      if (subject.is === 'event') return keyFor(index, { seq: 0, event: subject.id })
      if (subject.is !== 'entry') return undefined
      return keyFor(index, merged.value.lists[index]?.rowOf(subject.seq) ?? subject)
    },
    change,
    expandTo(key) {
      const { list, row } = find(key)
      if (!row || indexOf(key) >= 0) return false
      change(() => list!.reveal(row))
      return true
    },
  }
}
