/** What a channel's lines say, and the checks that each side makes of them. */
import * as v from 'valibot'
import { tried } from '../attempt'
import { part } from '../format/parts'
import { check, count, type Schema } from '../format/schemas'
import {
  COMMANDS,
  redactionNews,
  status,
  type Command,
  type CommandName,
  type CommandResult,
} from './commands'
import { text } from './declare'

export type PageLine = v.InferOutput<typeof pageLine>
const pageLine = v.variant('is', [
  // A `begin` that is `partial` starts a short recording, which lacks the earlier entries.
  v.object({ is: v.literal('part'), store: count, part, partial: v.optional(v.boolean()) }),
  // Of the recording that has them all, and is not shown until it is complete.
  v.object({ is: v.literal('whole'), store: count, part }),
  // The whole recording has caught up and `replaces` the short one, or eviction has made that whole.
  v.object({ is: v.literal('complete'), store: count, replaces: v.boolean() }),
  v.object({ is: v.literal('status'), store: count, status, redaction: v.optional(redactionNews) }),
  // Its recorder has stopped.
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

const command = v.variant(
  'command',
  Object.entries(COMMANDS).map(([name, { args }]) =>
    v.object({ command: v.literal(name), ...args.entries }),
  ),
) as Schema<Command>

export type PanelLine = v.InferOutput<typeof panelLine>
const panelLine = v.variant('is', [
  v.object({ is: v.literal('command'), id: count, store: count, command }),
  v.object({ is: v.literal('cancel'), id: count }),
])

const anyCommand = v.object({
  is: v.literal('command'),
  id: count,
  command: v.object({ command: text }),
})

export const toLine = (line: PageLine | PanelLine): string => `${JSON.stringify(line)}\n`

const parse = (line: string): unknown => tried(() => JSON.parse(line))

export function readPageLine(line: string): PageLine | undefined {
  const { success, output } = v.safeParse(pageLine, parse(line), { abortEarly: true })
  return success ? output : undefined
}

/** A command that cannot be read is `refused`, as its panel is waiting for an answer. */
export function readPanelLine(
  line: string,
): PanelLine | { is: 'refused'; id: number; error: string } | undefined {
  const given = parse(line)
  try {
    return check(panelLine, given, 'message')
  } catch (fault) {
    if (!v.is(anyCommand, given)) return undefined
    const name = given.command.command.slice(0, 40)
    const error = `The page cannot read the command “${name}”: ${(fault as Error).message}`
    return { is: 'refused', id: given.id, error }
  }
}

export const checkResult = <Name extends CommandName>(
  name: Name,
  result: unknown,
): CommandResult<Name> =>
  check<unknown>(COMMANDS[name].result, result, 'The page’s answer') as CommandResult<Name>
