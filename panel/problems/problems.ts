/** What is probably wrong in a recording. Entries are read once each, as they come. */
import { computed, type ComputedRef } from 'vue'
import type { Job } from '../../model/job'
import type { Entry } from '../../model/format/entries'
import type { ModulePath } from '../../model/format/modules'
import { pathText } from '../../model/queries/preview'
import { changesOf } from '../../model/queries/changes'
import { locate, stepsTo, unwrap } from '../../model/replica/reading'
import type { Recording } from '../../model/replica/recording'
import { isRef } from '../../model/format/values'
import type { View } from '../../model/replica/view'
import { headOf, moduleName } from '../../model/queries/entries/describe'
import { foreignWrites } from '../../model/queries/entries/ownership'
import type { ModuleIndex } from '../../model/queries/modules/module-index'
import { usePanel } from '../panel-state'
import { useJob } from '../ui/job'

export interface Problem {
  title: string
  detail: string
  count: number
  /** The newest entry that shows it, or else the module. */
  place: { seq: number } | { module: ModulePath }
}

type Finding = Pick<Problem, 'title' | 'detail'>

class EntryProblems {
  private readonly found = new Map<string, Problem & { place: { seq: number } }>()
  /** The verdict on each kind of write, as working out a path is the costly part. */
  private readonly judged = new Map<string, Finding | undefined>()
  private readonly unsettled = new Set<Entry & { kind: 'action' }>()
  private next = 0

  constructor(private readonly recording: Recording) {}

  *update(): Job<Problem[]> {
    const { recording } = this
    for (
      let entry;
      (entry = recording.entry((this.next = Math.max(this.next, recording.entries[0]?.seq ?? 0))));
      this.next++
    ) {
      if (entry.kind === 'action') this.unsettled.add(entry)
      else this.add(this.judge(entry), headOf(recording, entry).seq)
      if (this.next % 8 === 0) yield { done: this.next, total: recording.newest }
    }
    for (const action of this.unsettled) {
      if (action.outcome?.unhandled)
        this.add({ title: 'Unhandled rejection', detail: action.type }, action.seq)
      if (
        action.outcome?.unhandled ||
        action.outcome?.status === 'fulfilled' ||
        !recording.entry(action.seq)
      )
        this.unsettled.delete(action)
    }
    this.found.forEach(({ place }, key) => recording.entry(place.seq) || this.found.delete(key))
    return Array.from(this.found.values(), (problem) => ({ ...problem }))
  }

  private add(finding: Finding | undefined, seq: number): void {
    if (!finding) return
    const key = `${finding.title} ${finding.detail}`
    this.found.set(key, {
      ...finding,
      count: (this.found.get(key)?.count ?? 0) + 1,
      place: { seq },
    })
  }

  private judge(entry: Entry): Finding | undefined {
    const { recording, judged } = this
    if (entry.kind === 'miss')
      return {
        title: 'Resolves to nothing',
        detail: `${entry.path} from ${moduleName(entry.from ?? [])}`,
      }
    const [first] = entry.patches ?? []
    if (!first || (entry.kind === 'write' && !entry.unseen && recording.info.store === 'pinia'))
      return undefined
    const head = headOf(recording, entry)
    if (head.kind !== 'write' && head.kind !== 'mutation') return undefined
    const key = JSON.stringify(
      head.kind === 'write'
        ? [first.node, 'key' in first && first.key, head.unseen]
        : [
            head.type,
            entry.patches!.slice(0, 50).map((patch) => [patch.node, 'key' in patch && patch.key]),
          ],
    )
    if (judged.size > 50_000) judged.clear()
    if (!judged.has(key)) {
      const [change] =
        head.kind === 'write'
          ? changesOf(recording, entry.seq, 1).changes
          : foreignWrites(recording, head)
      const path = change?.path && pathText(recording.at(entry.seq), change.path)
      const title =
        head.kind === 'mutation'
          ? 'Writes outside its module'
          : head.unseen
            ? 'Write that Vue cannot see'
            : 'Write outside a mutation'
      judged.set(
        key,
        path
          ? { title, detail: head.kind === 'mutation' ? `${head.type} wrote ${path}` : path }
          : undefined,
      )
    }
    return judged.get(key)
  }
}

function* moduleProblems(index: ModuleIndex, view: View): Job<Problem[]> {
  const problems: Problem[] = []
  for (const [type, owners] of index.types.getter) {
    if (owners.length < 2) continue
    const detail = `${type} in ${owners
      .slice(0, 4)
      .map(({ module }) => moduleName(module.path))
      .join(', ')}`
    problems.push({
      title: 'Duplicate getter',
      detail,
      count: 1,
      place: { module: owners.at(-1)!.module.path },
    })
  }
  const holders = new Map<number, ModulePath>()
  for (const { path } of index.byKey.values()) {
    const state = unwrap(view, locate(view, stepsTo(path))?.value)
    const first = isRef(state) && holders.get(state.ref)
    if (first)
      problems.push({
        title: 'Shared state object',
        detail: `${moduleName(first)} and ${moduleName(path)}`,
        count: 1,
        place: { module: path },
      })
    else if (isRef(state)) holders.set(state.ref, path)
    if (holders.size % 128 === 0) yield { done: holders.size, total: index.byKey.size }
  }
  return problems
}

const REST_MS = 300

export function useProblems(): ComputedRef<Problem[]> {
  const panel = usePanel()
  const recording = panel.current
  const scan = computed(() => new EntryProblems(recording.value))
  const ofEntries = useJob(
    () => scan.value,
    () => [panel.recording()],
    () => scan.value.update(),
    REST_MS,
  )
  const ofModules = useJob(
    () => recording.value,
    () => panel.now.value,
    () => moduleProblems(panel.modules.value, recording.value.at(panel.now.value)),
    REST_MS,
  )
  return computed(() => [...(ofModules.value ?? []), ...(ofEntries.value ?? [])])
}
