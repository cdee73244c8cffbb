/** What a channel's lines say, and the checks that each side makes of them. */
import * as v from 'valibot'
import type { Progress } from '../job'
import type { Part } from '../format/parts'
import * as schemas from '../format/schemas'
import {
  unknownCommand,
  type Command,
  type CommandName,
  type CommandResult,
  type RedactionNews,
  type Status,
} from './commands'
import { pageCommands, pageResults } from './page-commands'

export type PageLine =
  /** A `begin` that is `partial` starts a short recording, which lacks the earlier entries. */
  | { is: 'part'; store: number; part: Part; partial?: boolean }
  /** Of the recording that has them all, and is not shown until it is complete. */
  | { is: 'whole'; store: number; part: Part }
  /** The whole recording has caught up and `replaces` the short one, or eviction has made that whole. */
  | { is: 'complete'; store: number; replaces: boolean }
  | { is: 'status'; store: number; status: Status; redaction?: RedactionNews }
  /** Its recorder has stopped. */
  | { is: 'ended'; store: number }
  | { is: 'progress'; id: number; progress: Progress }
  | { is: 'reply'; id: number; result?: unknown; error?: string }

export type PanelLine =
  { is: 'command'; id: number; store: number; command: Command } | { is: 'cancel'; id: number }

export const toLine = (line: PageLine | PanelLine): string => `${JSON.stringify(line)}\n`

const { count, captured, modulePath } = schemas
const text = v.string()
const path = v.array(schemas.slot)
const plainRules = v.array(v.union([v.object({ path: v.array(text) }), v.object({ key: text })]))
const named = <Name extends CommandName, Args extends v.ObjectEntries>(name: Name, args: Args) =>
  v.object({ command: v.literal(name), ...args })

const newValue = v.object({
  ...schemas.capturedFields,
  kept: v.optional(v.array(v.object({ id: v.number(), path, isKey: v.optional(v.literal(true)) }))),
  classes: v.optional(v.array(path)),
})
const editStep = v.object({
  path,
  value: v.optional(newValue),
  was: v.optional(schemas.value),
  count: v.optional(count),
})
const partOfEntry = { seq: count, steps: v.array(v.union([text, count])) }
const consoleTarget = v.variant('of', [
  v.object({ of: v.literal('state'), value: schemas.value, slot: v.optional(schemas.slot) }),
  v.object({ of: v.literal('payload'), ...partOfEntry }),
  v.object({ of: v.literal('result'), ...partOfEntry }),
  v.object({ of: v.literal('store'), module: modulePath }),
  v.object({ of: v.literal('getter'), type: text }),
])

const command = v.variant('command', [
  named('travel', { seq: count, watchers: v.optional(v.boolean()) }),
  named('resume', {}),
  named('continueFromHere', {}),
  named('pause', { paused: v.boolean() }),
  named('clear', {}),
  named('scan', {}),
  named('replay', { skip: v.array(count) }),
  named('checkLoad', { file: text }),
  named('checkState', { state: captured }),
  named('load', { file: text }),
  named('setState', { state: captured }),
  named('call', {
    kind: schemas.callKind,
    from: modulePath,
    path: text,
    payload: v.optional(captured),
  }),
  named('callAgain', { seq: count }),
  named('replayAction', { seq: count }),
  named('edit', { path, value: v.optional(captured) }),
  named('editValues', { steps: v.array(editStep) }),
  named('toConsole', { target: consoleTarget }),
  named('readPlaces', { seqs: v.array(count) }),
  named('readGetters', {
    types: v.array(text),
    run: v.boolean(),
    held: v.optional(v.array(count)),
  }),
  named('qualify', { module: modulePath, kind: schemas.assetKind, name: text }),
  named('setTraces', { on: v.boolean() }),
  named('breakOnWrite', { path, on: v.boolean() }),
  named('redact', { rules: plainRules, secrets: v.array(count) }),
  named('resend', {}),
  named('suspectArguments', {}),
  named('sourceMap', { script: text }),
  ...pageCommands,
])

const status: schemas.Schema<Status> = v.object({
  cursor: v.nullable(count),
  paused: v.boolean(),
  traces: v.boolean(),
  breakpoints: path,
  bytes: v.number(),
  maxBytes: v.number(),
  lacks: v.record(text, text),
  fault: v.optional(text),
  revision: v.optional(count),
})

const redaction: schemas.Schema<RedactionNews> = v.object({
  rules: v.array(text),
  unmatched: v.array(text),
  plain: plainRules,
  unnamed: v.array(text),
  secrets: v.array(count),
})

const pageLine = v.variant('is', [
  v.object({
    is: v.literal('part'),
    store: count,
    part: schemas.part,
    partial: v.optional(v.boolean()),
  }),
  v.object({ is: v.literal('whole'), store: count, part: schemas.part }),
  v.object({ is: v.literal('complete'), store: count, replaces: v.boolean() }),
  v.object({ is: v.literal('status'), store: count, status, redaction: v.optional(redaction) }),
  v.object({ is: v.literal('ended'), store: count }),
  v.object({
    is: v.literal('progress'),
    id: count,
    progress: v.object({ done: v.number(), total: v.number() }),
  }),
  v.object({
    is: v.literal('reply'),
    id: count,
    result: v.optional(v.unknown()),
    error: v.optional(text),
  }),
])

const panelLine: schemas.Schema<PanelLine> = v.variant('is', [
  v.object({ is: v.literal('command'), id: count, store: count, command }),
  v.object({ is: v.literal('cancel'), id: count }),
])

const losses = v.array(
  v.object({ reason: text, paths: v.array(text), count, kept: v.optional(path) }),
)

const results: { [Name in CommandName]?: schemas.Schema<CommandResult<Name>> } = {
  ...pageResults,
  scan: count,
  checkLoad: losses,
  checkState: losses,
  replayAction: count,
  toConsole: text,
  readPlaces: v.array(v.object({ seq: count, places: schemas.places })),
  suspectArguments: v.array(v.object({ key: text, where: text })),
  qualify: v.nullable(text),
  sourceMap: v.nullable(v.object({ url: text, text })),
  readGetters: v.array(
    v.object({
      type: text,
      status: v.picklist(['fresh', 'stale', 'never-ran', 'unknown']),
      at: count,
      value: v.optional(captured),
      error: v.optional(captured),
      stamp: v.optional(count),
    }),
  ),
  replay: v.object({
    replayed: count,
    difference: v.optional(
      v.object({ seq: count, type: v.optional(text), path: text, was: text, now: text }),
    ),
    failed: v.array(v.object({ seq: count, reason: text, at: v.optional(count) })),
  }),
}

const PAGE_LINES = pageLine.options.map(({ entries }) => entries.is.literal)
const COMMANDS = command.options.map(({ entries }) => entries.command.literal)
const anyCommand = v.object({
  is: v.literal('command'),
  id: count,
  command: v.object({ command: text }),
})

function parse(line: string): unknown {
  try {
    return JSON.parse(line)
  } catch {
    return undefined
  }
}

/** A kind of line or part from a newer runtime is `unknown`, and can be passed over. */
export function readPageLine(line: string): PageLine | { is: 'unknown' } | undefined {
  const given = parse(line) as { part?: unknown } | undefined
  const { success, output } = v.safeParse(pageLine, given, { abortEarly: true })
  if (success) return output
  const { namesOther, PARTS } = schemas
  if (namesOther(given, 'is', PAGE_LINES) || namesOther(given?.part, 'part', PARTS))
    return { is: 'unknown' }
}

/** A command that cannot be read is `refused`, as its panel is waiting for an answer. */
export function readPanelLine(
  line: string,
): PanelLine | { is: 'refused'; id: number; error: string } | undefined {
  const given = parse(line)
  try {
    return schemas.check(panelLine, given, 'message')
  } catch (fault) {
    if (!v.is(anyCommand, given)) return undefined
    const name = given.command.command.slice(0, 40)
    const error = schemas.namesOther(given.command, 'command', COMMANDS)
      ? unknownCommand(name)
      : `The page cannot read the command “${name}”: ${(fault as Error).message}`
    return { is: 'refused', id: given.id, error }
  }
}

export function checkResult<Name extends CommandName>(
  name: Name,
  result: unknown,
): CommandResult<Name> {
  return schemas.check(
    (results[name] ?? v.null()) as schemas.Schema<CommandResult<Name>>,
    result,
    'The page’s answer',
  )
}
