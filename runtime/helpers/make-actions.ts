import type { Commit } from '../types/calls'
import { mapValues } from './names'

type PayloadOf<Mutation> = Mutation extends { handler: infer Handler }
  ? PayloadOf<Handler>
  : Mutation extends (state: never, ...payload: infer Payload) => unknown
    ? Payload
    : never

type ActionsFor<Mutations> = {
  [Name in keyof Mutations]: (
    context: { commit: Commit | ((...args: never[]) => void) },
    ...payload: PayloadOf<Mutations[Name]>
  ) => void
}

/**
 * For each mutation, an action of the same name that commits it.
 * @example actions: { ...makeActions(mutations), checkout }
 */
export function makeActions<Mutations extends object>(mutations: Mutations): ActionsFor<Mutations> {
  return mapValues(
    mutations as Record<string, { root?: boolean }>,
    ({ root }, name) =>
      ({ commit }: { commit: Commit }, payload: unknown) =>
        root ? commit(name, payload, { root }) : commit(name, payload),
  ) as unknown as ActionsFor<Mutations>
}
