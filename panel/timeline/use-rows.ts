/** The timeline's rows, kept up with the recording and the filter. */
import { computed, shallowRef, type ComputedRef, type Ref } from 'vue'
import type { Entry } from '../../model/format/entries'
import type { PageEvent } from '../../model/format/page'
import { rulesFor } from '../../model/queries/timeline/filter'
import { RowList, type Row } from '../../model/queries/timeline/rows'
import type { PanelState, Subject } from '../panel-state'
import { useJob } from '../ui/job'
import type { RowKey, Rows, TreeRow } from '../ui/tree'
import { muted, order } from './actions'

export interface Shown extends TreeRow {
  row: Row
  /** If it has one, the entries mean nothing. */
  event: PageEvent | undefined
  entry: Entry
  top: Entry
  write: Entry | undefined
}

export interface TimelineRows {
  list: ComputedRef<RowList>
  rows: ComputedRef<Rows<Shown>>
  caughtUp: Readonly<Ref<unknown>>
  indexOf(key: RowKey): number
  /** The row that stands for something. */
  keyOf(subject: Subject): RowKey | undefined
  /** Runs work that changes the list. */
  change(work: () => void): void
  /** Expands what hides a row, and says whether anything did. */
  expandTo(key: RowKey): boolean
}

const CATCH_UP_MS = 150

const keyFor = ({ seq, event }: Pick<Row, 'seq' | 'event'>): RowKey =>
  event === undefined ? seq : `event ${event}`

export function useTimelineRows({
  current,
  recording,
  filter,
}: Pick<PanelState, 'current' | 'recording' | 'filter'>): TimelineRows {
  const collapsed = new Set<number>()
  const restarts = shallowRef(0)
  const wanted = computed(() => {
    void restarts.value
    const rules = rulesFor(current.value, filter.value, muted.value)
    const question = JSON.stringify([current.value.info.id, filter.value, muted.value, order.value])
    // What was collapsed before must not hide a match.
    return {
      question,
      list: new RowList(current.value, rules, rules.filters ? new Set() : collapsed, order.value),
    }
  })
  const built = shallowRef<RowList>()
  /** A short recording's rows stay until those of the whole one are made, so the view keeps its place. */
  const drawn = computed((before?: { question: string; list: RowList }) => {
    const next = wanted.value
    const stays =
      before?.question === next.question &&
      built.value !== next.list &&
      before.list.recording.partial
    return stays ? before : next
  })
  const list = computed(() => drawn.value.list)
  const version = shallowRef(0)
  const caughtUp = useJob(
    () => wanted.value,
    recording,
    function* () {
      // A long catch-up shows as it goes, but not so often that drawing takes all its time.
      let shownAt = performance.now()
      const next = wanted.value.list
      let count = next.rows.length
      for (const progress of next.update()) {
        if (next.rows.length < count || performance.now() - shownAt > CATCH_UP_MS) {
          version.value++
          shownAt = performance.now()
        }
        count = next.rows.length
        yield progress
      }
      built.value = next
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
    let top = row
    while (list.parentOf(top)) top = top.parent!
    const entry = recording.entry(row.seq) ?? {
      seq: Math.floor(row.seq),
      time: 0,
      kind: 'warning',
      message: 'Evicted',
    }
    return {
      key: keyFor(row),
      level: list.levelOf(row),
      expanded: row.expandable ? list.isExpanded(row) : undefined,
      row,
      event: recording.page.event(row.event),
      entry,
      write: row.write && recording.entry(row.write.seq),
      top: recording.entry(top.seq) ?? entry,
    }
  }

  const rows = computed((): Rows<Shown> => {
    void version.value
    const shown = list.value
    return {
      length: shown.rows.length,
      at: (index) => shown.rows[index] && show(shown, shown.rows[index]),
    }
  })

  const find = (key: RowKey): Row | undefined =>
    typeof key === 'number'
      ? list.value.rowOf(key)
      : list.value.rowOfEvent(Number(key.split(' ')[1]))
  const indexOf = (key: RowKey): number => list.value.indexOf(find(key))

  return {
    list,
    rows,
    caughtUp,
    indexOf,
    keyOf(subject) {
      void version.value
      if (subject.is === 'event') return keyFor({ seq: 0, event: subject.id })
      return subject.is === 'entry' ? keyFor(list.value.rowOf(subject.seq) ?? subject) : undefined
    },
    change,
    expandTo(key) {
      const row = find(key)
      if (!row || indexOf(key) >= 0) return false
      change(() => list.value.reveal(row))
      return true
    },
  }
}
