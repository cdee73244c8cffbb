/** Redaction for a recording that the panel holds: a live one, one that was kept, or a file. */
import type { LogEvent } from '../format/parts'
import type { Job } from '../job'
import { Recording } from '../replica/recording'
import { findSecrets } from './find-secrets'
import { Hider } from './hide'
import { compileRules, type PlainRule, type Rules } from './rules'
import { SecretValues, type Fingerprints } from './secret-values'
import { recordingContents } from './walk'

const STEP = 500

export interface Redacted {
  /** A copy, which does not follow a live recording. */
  recording: Recording
  /** Whether anything had to be hidden. */
  changed: boolean
  /** The texts of the rules that matched something. */
  matched: Set<string>
}

function hidePage({ page }: Recording, hider: Hider, rules?: Rules, into?: Recording): void {
  const isNamed = (key: string, value: string): boolean =>
    !!rules?.matches(rules.below(rules.loose, key), value)
  for (const event of page.events) {
    const shown = hider.pageEvent(event, isNamed)
    into?.page.addEvent(shown)
  }
  for (const render of page.renders) {
    const shown = hider.render(render)
    into?.page.addRender(shown)
  }
}

/** Hides what `rules` name, and the secrets that are `known` already. */
export function* redactRecording(
  from: Recording,
  rules: readonly PlainRule[],
  known: Fingerprints,
): Job<Redacted> {
  const { info, oldest } = from
  const modules = [...from.modulesAt(oldest)]
  const contents = recordingContents(from)
  const matched = new Set<string>()
  const values = new SecretValues(known)
  const judge = compileRules(rules, true, matched)
  const found = yield* findSecrets(contents, judge, values)
  const hider = new Hider(contents, found, found.freeId)
  const recording = new Recording({
    part: 'begin',
    info: { ...info },
    seq: oldest,
    modules: hider.names(modules),
  })
  recording.partial = from.partial
  recording.unknownEvents = hider.texts(from.unknownEvents)
  recording.unknownFields = hider.texts(from.unknownFields)
  const total = found.reached.size + contents.entries.length + contents.getterRuns.length
  let done = 0
  for (const node of found.reached) {
    if (!found.nodes.has(node)) recording.take({ part: 'nodes', nodes: [hider.node(node)] })
    if (++done % STEP === 0) yield { done, total }
  }
  for (const each of [...contents.entries, ...contents.getterRuns]) {
    const event: LogEvent =
      'seq' in each
        ? { event: 'entry', entry: hider.entry(each) }
        : { event: 'getter', run: hider.getterRun(each) }
    recording.take({ part: 'events', events: [event] })
    if (++done % STEP === 0) yield { done, total }
  }
  hidePage(from, hider, judge, recording)
  recording.ready = true
  if (hider.count) recording.info.redacted = true
  return { recording, changed: hider.count > 0, matched }
}

/** Whether any of these secrets shows in the recording. It builds no copy. */
export function* showsSecret(recording: Recording, values: SecretValues): Job<boolean> {
  const nodes = [...recording.nodes.bases()]
  const contents = recordingContents(recording)
  const hider = new Hider(
    contents,
    { values, nodes: new Set(), keys: () => false, handled: new Map() },
    0,
  )
  hider.names(recording.modulesAt(recording.oldest))
  hidePage(recording, hider)
  if (hider.count) return true
  let done = 0
  for (const each of [...contents.entries, ...contents.getterRuns, ...nodes]) {
    if ('seq' in each) hider.entry(each)
    else if ('id' in each) hider.node(each)
    else hider.getterRun(each)
    if (hider.count) return true
    if (++done % STEP === 0) yield { done, total: 0 }
  }
  return false
}
