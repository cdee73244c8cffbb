/** A command is declared once, by the schemas of its arguments and its answer. Its types follow. */
import * as v from 'valibot'
import { slot, type Schema } from '../format/schemas'
import type { StatePath } from '../replica/view'

export interface Declared<Args extends v.ObjectEntries, Result> {
  args: v.ObjectSchema<Args, undefined>
  result: Schema<Result>
}

export const answers = <Args extends v.ObjectEntries, Result>(
  args: Args,
  result: Schema<Result>,
): Declared<Args, Result> => ({ args: v.object(args), result })

/** A command whose answer only says that it is done. */
export const does = <Args extends v.ObjectEntries>(args: Args): Declared<Args, null> =>
  answers(args, v.null())

export const text = v.string()
export const statePath: Schema<StatePath> = v.array(slot)
