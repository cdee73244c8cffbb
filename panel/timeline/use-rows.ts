/** The timeline's rows, kept up with the recording and the filter. */
import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { Entry } from '../../model/format/entries'
import type { PageEvent } from '../../model/format/page'
import { rulesFor } from '../../model/queries/timeline/filter'
import { RowList, type Row } from '../../model/queries/timeline/rows'
import {
  keyOfSteps,
  StepList,
  type Line,
  type StepLine,
} from '../../model/queries/timeline/step-list'
import type { PanelState, Subject } from '../panel-state'
import { useJob } from '../ui/job'
import type { RowKey, Rows, TreeRow } from '../ui/tree'
import { flat, muted, order, showsQuiet } from './actions'

export type Shown = ShownRow | StepLine

export interface ShownRow extends TreeRow {
  row: Row
  /** Its cause has no row above it. */
  isTop: boolean
  /** It stands in no step. */
  isBare: boolean
  /** It came as a gesture's navigation settled, and is not known to be that gesture's doing. */
  isUnlinked: boolean
  /** If it has one, the entries mean nothing. */
  event: PageEvent | undefined
  entry: Entry
  top: Entry
  write: Entry | undefined
}

export interface TimelineRows {
  list: ComputedRef<StepList>
  rows: ComputedRef<Rows<Shown>>
  caughtUp: Readonly<Ref<unknown>>
  indexOf(key: RowKey): number
  /** The row that stands for something. */
  keyOf(subject: Subject): RowKey | undefined
  /** The row that stands for the state after an entry: its own, or that of the closed step that holds it. */
  keyAt(seq: number): RowKey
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
  stopsAt,
}: Pick<PanelState, 'current' | 'recording' | 'filter' | 'stopsAt'>): TimelineRows {
  const collapsed = new Set<number>()
  const opened = new Set<string>()
  const restarts = shallowRef(0)
  const wanted = computed(() => {
    void restarts.value
    const isFlat = flat.value || order.value === 'time'
    const folds = !isFlat && !showsQuiet.value
    const rules = rulesFor(current.value, filter.value, muted.value, folds)
    const asked = [current.value.info.id, filter.value, muted.value, order.value, isFlat, folds]
    // What was collapsed before must not hide a match.
    const rows = new RowList(
      current.value,
      rules,
      rules.filters ? new Set() : collapsed,
      order.value,
    )
    return {
      question: JSON.stringify(asked),
      list: new StepList(rows, isFlat, rules.filters ? new Set() : opened),
    }
  })
  const built = shallowRef<RowList>()
  /** A short recording's rows stay until those of the whole one are made, so the view keeps its place. */
  const drawn = computed((before?: { question: string; list: StepList }) => {
    const next = wanted.value
    const stays =
      before?.question === next.question &&
      built.value !== next.list.list &&
      before.list.list.recording.partial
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
      const next = wanted.value.list.list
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

  function show(list: RowList, line: Line): Shown {
    if ('steps' in line) return line
    const { row, level, step } = line
    const { recording } = list
    let top = row
    while (list.parentOf(top)) top = top.parent!
    const entry = recording.entry(row.seq) ?? {
      seq: Math.floor(row.seq),
      time: 0,
      kind: 'warning',
      message: 'Evicted',
    }
    const event = recording.page.event(row.event)
    const { cause, trigger } = event ?? entry
    return {
      key: keyFor(row),
      level,
      isTop: top === row,
      isBare: !step,
      isUnlinked: step?.kind === 'gesture' && cause === undefined && trigger === undefined,
      expanded: row.expandable ? list.isExpanded(row) : undefined,
      row,
      event,
      entry,
      write: row.write && recording.entry(row.write.seq),
      top: recording.entry(top.seq) ?? entry,
    }
  }

  const rows = computed((): Rows<Shown> => {
    void version.value
    const shown = list.value
    shown.refresh()
    return {
      length: shown.length,
      at(index) {
        const line = shown.at(index)
        return line && show(shown.list, line)
      },
    }
  })

  function find(key: RowKey): Row | string | undefined {
    const { list: rowList } = list.value
    if (typeof key === 'number') return rowList.rowOf(key)
    return key.startsWith('event ') ? rowList.rowOfEvent(Number(key.split(' ')[1])) : key
  }
  const indexOf = (key: RowKey): number => (rows.value, list.value.indexOf(find(key)))

  function keyAt(seq: number): RowKey {
    void rows.value
    const row = list.value.list.rowOf(seq)
    const line = row && list.value.lineOf(list.value.stepOf(row)?.id)
    return line && !line.expanded ? line.key : keyFor(row ?? { seq })
  }

  watch(
    rows,
    () => {
      const shown = list.value
      stopsAt.value = (seq) => shown.showsEntriesOf(seq)
    },
    { immediate: true },
  )

  return {
    list,
    rows,
    caughtUp,
    indexOf,
    keyAt,
    keyOf(subject) {
      void rows.value
      if (subject.is === 'event') return keyFor({ seq: 0, event: subject.id })
      if (subject.is === 'entry') return keyFor(list.value.list.rowOf(subject.seq) ?? subject)
      if (subject.is !== 'step') return undefined
      return subject.ids.length > 1
        ? keyOfSteps(subject.ids)
        : list.value.lineOf(subject.ids[0])?.key
    },
    change,
    expandTo(key) {
      const row = find(key)
      if (typeof row !== 'object' || indexOf(key) >= 0) return false
      change(() => list.value.reveal(row))
      return true
    },
  }
}
