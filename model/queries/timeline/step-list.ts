/** The timeline by steps: a row for each, which opens on the rows of its entries and events. */
import { append, countWhile } from '../../lists'
import type { Recording } from '../../replica/recording'
import { routeOf, stepTitle } from '../steps/describe'
import { stepsOf, type Step } from '../steps/steps'
import { topOf, type Row, type RowList } from './rows'

/** One step, or several that repeat each other. */
export interface StepLine {
  key: string
  level: number
  title: string
  steps: Step[]
  /** Undefined if it has nothing to show. */
  expanded: boolean | undefined
}

export interface RowLine {
  row: Row
  level: number
  /** Undefined for a row that stands in no step. */
  step?: Step
}

export type Line = StepLine | RowLine

export const keyOfSteps = (ids: readonly string[]): string =>
  `${ids.length > 1 ? 'steps' : 'step'} ${ids[0]}`

const keyOf = (steps: Step[]): string => keyOfSteps(steps.slice(0, 2).map(({ id }) => id))

/** Work with no known cause that comes this often is routine, as a poll or an autosave is. */
const ROUTINE = 3

interface Group {
  title: string
  route: string | undefined
  steps: Step[]
}

/** Neighbours that repeat each other share a row. Routine work shares one even across gestures, where it last came. */
function groupsOf(recording: Recording, steps: Step[], folds: boolean): Group[] {
  const groups: Group[] = []
  const background = new Map<string, Step[]>()
  for (const step of steps) {
    const [title, route] = [stepTitle(recording, step), routeOf(recording, step)]
    const last = groups.at(-1)
    if (folds && last?.title === title && last.route === route) last.steps.push(step)
    else groups.push({ title, route, steps: [step] })
    if (folds && step.kind === 'background') append(background, title, step)
  }
  return groups.flatMap((group) => {
    const all = background.get(group.title) ?? []
    if (all.length < ROUTINE || group.steps[0]!.kind !== 'background') return group
    return group.steps.at(-1) === all.at(-1) ? { ...group, steps: all } : []
  })
}

export class StepList {
  /** So many of the `RowList`'s rows come first, in no step: all in a flat list, and else those from before the page was watched. */
  private bare = 0
  private lines: Line[] = []

  constructor(
    readonly list: RowList,
    private readonly isFlat: boolean,
    /** The keys of the steps that the user has opened or, under a filter, closed. */
    private readonly toggled: Set<string>,
  ) {}

  get length(): number {
    return this.bare + this.lines.length
  }

  at(index: number): Line | undefined {
    const row = index < this.bare ? this.list.rows[index] : undefined
    return row ? { row, level: this.list.levelOf(row) } : this.lines[index - this.bare]
  }

  /** Of a row, or of a step by its key. -1 if it is not visible. */
  indexOf(sought: Row | string | undefined): number {
    const bare = typeof sought === 'string' ? -1 : this.list.indexOf(sought)
    if (bare >= 0 && bare < this.bare) return bare
    const at = this.lines.findLastIndex((line) => ('row' in line ? line.row : line.key) === sought)
    return at < 0 ? -1 : this.bare + at
  }

  stepOf({ seq, event }: Pick<Row, 'seq' | 'event'>): Step | undefined {
    if (this.isFlat) return undefined
    const steps = stepsOf(this.list.recording)
    const step = event === undefined ? steps.ofEntry(seq) : steps.ofEvent(event)
    return step?.kind === 'unwatched' ? undefined : step
  }

  /** Whether an entry is in an open step, or in none. */
  showsEntriesOf(seq: number): boolean {
    const step = this.stepOf({ seq })
    return !step || this.isExpanded([step])
  }

  /** The line that shows a step: its own, or that of the repeats among which it is folded. */
  lineOf(id: string | undefined): StepLine | undefined {
    return this.lines.findLast(
      (line): line is StepLine => 'steps' in line && line.steps.some((step) => step.id === id),
    )
  }

  setExpanded(steps: Step[], expanded: boolean): void {
    // Repeats are open for as long as one of them is.
    const keys = [keyOf(steps), ...(expanded ? [] : steps.map((step) => keyOf([step])))]
    for (const key of keys) {
      if (expanded === this.list.rules.filters) this.toggled.delete(key)
      else this.toggled.add(key)
    }
  }

  setAllExpanded(expanded: boolean): void {
    this.list.setAllExpanded(expanded)
    this.toggled.clear()
    for (const step of stepsOf(this.list.recording).all) this.setExpanded([step], expanded)
  }

  /** Opens all that hides a row. */
  reveal(row: Row): void {
    const step = this.stepOf(row)
    this.list.reveal(row)
    if (step) this.setExpanded([step], true)
  }

  /** Call it after any change to the rows. It costs what the steps and the open rows do. */
  refresh(): void {
    const { list } = this
    const all = this.isFlat ? [] : stepsOf(list.recording).all
    const [first] = all.filter(({ kind }) => kind !== 'unwatched')
    const end = first ? first.start.after : Infinity
    const hasBare = !first || all[0] !== first
    this.bare = hasBare ? countWhile(list.rows, (row) => topOf(row).seq <= end) : 0
    this.lines = []
    const [unwatched] = first && hasBare ? all : []
    // A chain of calls that is too deep to nest starts again at the top.
    const late = unwatched?.seqs.slice(countWhile(unwatched.seqs, (seq) => seq <= end))
    this.addRows({ seqs: late ?? [], events: [] }, 0)
    const shown = all.filter((step) => step.kind !== 'unwatched' && this.shows(step))
    for (const { steps, title } of groupsOf(list.recording, shown, !list.rules.filters))
      this.addSteps(steps, title, 1)
  }

  private shows(step: Step): boolean {
    const { rules } = this.list
    if (this.hasRows(step)) return true
    return rules.filters ? step.inputs.some(rules.matchesEvent) : step.kind !== 'background'
  }

  private hasRows({ seqs, events }: Step): boolean {
    const { list } = this
    return (
      events.some((id) => list.rowOfEvent(id)?.wanted) ||
      seqs.some((seq) => list.rowOf(seq)?.wanted)
    )
  }

  private isExpanded(steps: Step[]): boolean {
    if (this.toggled.has(keyOf(steps)) !== this.list.rules.filters) return true
    return steps.length > 1 && steps.some((step) => this.isExpanded([step]))
  }

  private addSteps(steps: Step[], title: string, level: number): void {
    const [step] = steps
    if (!step) return
    const expanded = steps.length > 1 || this.hasRows(step) ? this.isExpanded(steps) : undefined
    this.lines.push({ key: keyOf(steps), level, title, steps, expanded })
    if (!expanded) return
    if (steps.length > 1) for (const each of steps) this.addSteps([each], title, level + 1)
    else this.addRows(step, level, step)
  }

  private addRows(held: Pick<Step, 'seqs' | 'events'>, above: number, step?: Step): void {
    const { list } = this
    const rows = new Set([
      ...held.seqs.flatMap((seq) => list.rowOf(seq) ?? []),
      ...held.events.flatMap((id) => list.rowOfEvent(id) ?? []),
    ])
    const tops = [...rows].filter((row) => row.wanted && !list.parentOf(row))
    for (const top of tops.sort((a, b) => a.seq - b.seq))
      for (const row of list.visibleUnder(top, [top]))
        this.lines.push({ row, level: above + list.levelOf(row), step })
  }
}
