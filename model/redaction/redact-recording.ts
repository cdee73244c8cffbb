/** Redaction for a recording that has left the page: a panel's copy, one that was kept, or a file. */
import { eventTitle } from '../events'
import type { Entry } from '../format/entries'
import type { LogEvent } from '../format/parts'
import { isRef, type Captured, type Node, type Patch, type Value } from '../format/values'
import { inSteps, type Job } from '../job'
import { Recording } from '../replica/recording'
import type { View } from '../replica/view'
import { Finder } from './finder'
import { KnownTexts, type Fingerprints } from './known-texts'
import { Masks, type Masked } from './masks'
import { Rules, type Policy } from './rules'
import { lastKey, ownNodes, RecordingContents } from './search-recording'
import { FORMAT_WORDS } from './text-fields'

/** All of a recording that names no value of the state. What is not listed here is left out of a copy. */
const eventsOf = ({ page, screen }: Recording): LogEvent[] => [
  ...page.events.map((happened) => ({ event: 'page', happened }) as const),
  ...screen.frames.map((frame) => ({ event: 'screen', screen: frame }) as const),
  ...screen.files.map((file) => ({ event: 'screenFile', screen: file }) as const),
]

/** Writes a recording's values again without their secrets. */
class Hider {
  private own: ReturnType<typeof ownNodes> | undefined
  private call: object | undefined

  constructor(
    private readonly contents: RecordingContents,
    private readonly finder: Finder,
    private readonly masks: Masks,
  ) {}

  isHidden(id: number): boolean {
    return this.finder.hidden.has(this.contents.nodes.get(id)!)
  }

  node(node: Node): Node {
    const pair = <Key extends Value>([key, value]: [Key, Value]): [Key, Value] => [
      this.key(key),
      this.value(value, node, key),
    ]
    const copy = { ...node }
    if (node.props) copy.props = node.props.map(pair)
    if (copy.kind === 'array')
      copy.runs = copy.runs.map(([start, items]) => [start, this.items(items, node)])
    else if (copy.kind === 'map') copy.entries = copy.entries.map(pair)
    else if (copy.kind === 'set') copy.members = this.items(copy.members, node)
    else if (copy.kind === 'regexp') copy.source = this.masks.whole(copy.source)
    else if (copy.kind === 'bytes') copy.base64 = this.masks.bytes(copy.base64)
    return copy
  }

  entry(entry: Entry): Entry {
    const copy = { ...entry } as Partial<Entry & { kind: 'mutation' }> &
      Pick<Entry & { kind: 'action' }, 'outcome'>
    const { payload, error, outcome, patches } = copy
    if (payload) copy.payload = this.captured(payload, entry)
    if (error) copy.error = this.captured(error, entry)
    if (outcome?.result) copy.outcome = { ...outcome, result: this.captured(outcome.result, entry) }
    if (patches) copy.patches = patches.flatMap((patch) => this.patch(patch) ?? [])
    if (patches && patches.length > copy.patches!.length) copy.hiddenWrites = true
    return copy as Entry
  }

  /** `name` is the key to judge it by, where it has one. */
  captured(captured: Captured, call: object, name?: string): Captured {
    this.own = ownNodes(captured)
    this.call = call
    const shown = captured.nodes?.filter((node) => !this.finder.hidden.has(node))
    const value = this.value(captured.value, name === undefined ? undefined : {}, name)
    const copy = { value, nodes: shown?.map((node) => this.node(node)) }
    this.own = this.call = undefined
    return copy
  }

  private key<Key extends Value>(key: Key): Key {
    return (typeof key === 'string' ? this.masks.name(key) : this.value(key)) as Key
  }

  private value(value: Value, holder?: object, key?: Value): Value {
    const { masks } = this
    const special = typeof value === 'object' && !isRef(value) ? value : null
    const thing = this.contents.thingOf(value, this.own)
    const isSecret = this.finder.hides(holder, key, thing, this.call)
    if (special?.is === 'redacted' || special?.is === 'hole') return value
    if (isSecret) return { is: 'redacted', id: masks.numberOf(thing) }
    if (special?.is === 'symbol') return { ...special, text: masks.whole(special.text) }
    return special?.is === 'opaque' ? { ...special, label: masks.whole(special.label) } : value
  }

  private items(items: Value[], holder: Node | undefined): Value[] {
    return items.map((item) => this.value(item, holder, 0))
  }

  private patch(patch: Patch): Patch | undefined {
    if (this.isHidden(patch.node)) return undefined
    const holder = this.contents.nodes.get(patch.node)
    switch (patch.op) {
      case 'splice': {
        const [removed, added] = [patch.removed, patch.added].map((all) => this.items(all, holder))
        return { ...patch, removed: removed!, added: added! }
      }
      case 'bytes': {
        const [before, after] = [patch.before, patch.after].map((side) => this.masks.bytes(side))
        return { ...patch, before: before!, after: after! }
      }
      case 'member':
        return { ...patch, key: this.value(patch.key, holder) }
      case 'prop':
      case 'entry': {
        const [before, after] = [patch.before, patch.after].map((side) =>
          side === undefined ? side : this.value(side, holder, patch.key),
        )
        return { ...patch, key: this.key(patch.key), before, after } as Patch
      }
      default:
        return patch
    }
  }
}

export interface Redacted {
  /** A copy, which does not follow a live recording. */
  recording: Masked<Recording>
  /** Whether anything had to be hidden. */
  changed: boolean
  /** The texts of the rules that matched something. */
  matched: Set<string>
}

/**
 * Hides what the rules name, and the secrets that are `known` already. The defaults apply unless the
 * page that made the recording has applied them, or was told not to.
 */
export function* redactRecording(
  from: Recording,
  { rules = [], reveal = [], defaults = true }: Partial<Policy> = {},
  known: Fingerprints = [],
): Job<Redacted> {
  const { info, oldest } = from
  const [modules, events, renders] = [
    from.modulesAt(oldest),
    eventsOf(from),
    [...from.page.renders],
  ]
  const contents = new RecordingContents(from)
  const judge = new Rules({ rules, reveal, defaults: defaults && !info.masked })
  const masks = new Masks(judge, new KnownTexts(known))
  const finder = new Finder(masks)
  yield* contents.search(finder)
  yield* inSteps(events, (event) => masks.learnFromEvent(event))
  masks.nextNumber = Math.max(masks.nextNumber, contents.freeNumber)
  const hider = new Hider(contents, finder, masks)
  const recording = new Recording({
    part: 'begin',
    info: { ...info },
    seq: oldest,
    modules: masks.format([...modules]),
  })
  recording.partial = from.partial
  const { unknownEvents, unknownFields } = from
  Object.assign(recording, masks.format({ unknownEvents, unknownFields }))
  yield* inSteps([...contents.reached], (node) => {
    if (!finder.hidden.has(node)) recording.take({ part: 'nodes', nodes: [hider.node(node)] })
  })
  const take = (event: LogEvent): void =>
    recording.take({ part: 'events', events: [masks.format(event)] })
  const isShown = (read: object): boolean => {
    const { slot, whole } = read as { slot?: { node: number }; whole?: number }
    return !hider.isHidden(slot?.node ?? whole ?? NaN)
  }
  yield* inSteps(contents.entries, (entry) => take({ event: 'entry', entry: hider.entry(entry) }))
  yield* inSteps(contents.getterRuns, ({ ...run }) => {
    const reasons = run.because?.filter(isShown)
    if (run.because?.length) run.because = reasons!.length ? reasons : undefined
    if (run.value !== undefined)
      run.value = hider.captured({ value: run.value }, run, lastKey(run.type)).value
    take({ event: 'getter', run })
  })
  yield* inSteps(events, take)
  for (const render of renders)
    take({ event: 'pageRender', render: { ...render, through: render.through?.filter(isShown) } })
  recording.ready = true
  const changed = masks.count > 0
  if (changed && (rules.length || masks.hasHiddenBytes)) recording.info.redacted = true
  return { recording: recording as Masked<Recording>, changed, matched: judge.matched }
}

/** The recording as it may be shared, with no rule beyond those of its page. */
export function* masked(recording: Recording): Job<Masked<Recording>> {
  if (recording.info.masked) return recording as Masked<Recording>
  return (yield* redactRecording(recording)).recording
}

export const maskedState = (recording: Masked<Recording>, seq: number): Masked<View> =>
  recording.at(seq) as Masked<View>

/** Whether any of these secrets shows in the recording. It builds no copy. */
export function* showsSecret(recording: Recording, texts: KnownTexts): Job<boolean> {
  const masks = new Masks(new Rules({ rules: [], reveal: [], defaults: false }), texts)
  const { nodes, entries, getterRuns, oldest } = recording
  let shows = false
  yield* inSteps(
    [recording.modulesAt(oldest), entries, getterRuns, [...nodes.bases()]].flat(),
    (part) => {
      if ('base64' in part) masks.bytes(part.base64)
      shows ||= holds(part, texts)
    },
  )
  yield* inSteps(shows ? [] : eventsOf(recording), (event) => masks.format(event))
  return shows || masks.count > 0
}

const holds = (data: unknown, texts: KnownTexts): boolean =>
  typeof data === 'object' && data !== null
    ? Object.entries(data).some(([field, each]) => !FORMAT_WORDS.has(field) && holds(each, texts))
    : texts.has(data)

function placeOf(event: LogEvent): string {
  if (event.event !== 'page') return 'text on the screen'
  const { happened } = event
  if (happened.kind === 'request') return eventTitle(happened).split('?')[0]!
  return happened.kind === 'input' ? 'typed text' : `${happened.kind} event`
}

/** Each place that is hidden, once, with `*` for any index. With `seq`, only in that state. */
export function* hiddenPlaces(recording: Recording, seq?: number): Job<string[]> {
  const contents = new RecordingContents(recording, seq)
  const places = new Set<string>()
  function note(path: string[], value: unknown): void {
    if ((value as { is?: string } | null)?.is !== 'redacted') return
    const keys = path
      .map((key) => (/^\d*$/.test(key) ? '*' : key))
      .join('.')
      .replace(/^\*$/, '')
    places.add([contents.part, keys].filter(Boolean).join(' › '))
  }
  contents.onRoot = (value) => note([], value)
  const rules = new Rules({ rules: [note], reveal: [], defaults: false })
  yield* contents.search(new Finder(new Masks(rules)))
  yield* inSteps(seq === undefined ? eventsOf(recording) : [], (event) => {
    if (JSON.stringify(event).includes('[redacted')) places.add(placeOf(event))
  })
  return [...places]
}
