/** What a channel's lines say, and the checks that each side makes of them. */
import * as v from 'valibot'
import type { Progress } from '../job'
import type { Part } from '../format/parts'
import * as schemas from '../format/schemas'
import type { Command, CommandName, CommandResult, Status } from './commands'

export type PageLine =
  | { is: 'part'; store: number; part: Part }
  | { is: 'status'; store: number; status: Status }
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
const named = <Name extends CommandName, Args extends v.ObjectEntries>(name: Name, args: Args) =>
  v.object({ command: v.literal(name), ...args })

const command: schemas.Schema<Command> = v.variant('command', [
  named('travel', { seq: count }),
  named('resume', {}),
  named('continueFromHere', {}),
  named('pause', { paused: v.boolean() }),
  named('clear', {}),
  named('scan', {}),
  named('replay', { skip: v.array(count) }),
  named('load', { file: text }),
  named('setState', { state: captured }),
  named('call', {
    kind: schemas.callKind,
    from: modulePath,
    path: text,
    payload: v.optional(captured),
  }),
  named('callAgain', { seq: count }),
  named('edit', { path, value: v.optional(captured) }),
  named('readGetters', {
    types: v.array(text),
    run: v.boolean(),
    held: v.optional(v.array(count)),
  }),
  named('qualify', { module: modulePath, kind: schemas.assetKind, name: text }),
  named('setTraces', { on: v.boolean() }),
  named('breakOnWrite', { path, on: v.boolean() }),
  named('sourceMap', { script: text }),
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
})

const pageLine: schemas.Schema<PageLine> = v.variant('is', [
  v.object({ is: v.literal('part'), store: count, part: schemas.part }),
  v.object({ is: v.literal('status'), store: count, status }),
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

const results: { [Name in CommandName]?: schemas.Schema<CommandResult<Name>> } = {
  scan: count,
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
    failed: v.array(v.object({ seq: count, reason: text })),
  }),
}

function read<Line>(schema: schemas.Schema<Line>, line: string): Line | undefined {
  try {
    return schemas.check(schema, JSON.parse(line), 'message')
  } catch {
    return undefined
  }
}

export const readPageLine = (line: string): PageLine | undefined => read(pageLine, line)
export const readPanelLine = (line: string): PanelLine | undefined => read(panelLine, line)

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
