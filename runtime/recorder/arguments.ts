/** An entry has one payload. Where a store's functions take several arguments, the payload is this list. */
import { ARGUMENTS_CLASS } from '../../model/format/values'
import { classOf } from '../shadow/kinds'

export class Arguments extends Array {}
// A file keeps only the name, which a minifier would change.
Object.defineProperty(Arguments, 'name', { value: ARGUMENTS_CLASS })

export const isArguments = (payload: unknown): payload is unknown[] =>
  Array.isArray(payload) && classOf(payload) === ARGUMENTS_CLASS

export const payloadOf = (args: unknown[]): unknown =>
  args.length > 1 ? Arguments.from(args) : args[0]
