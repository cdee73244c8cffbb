/* eslint-disable @typescript-eslint/no-explicit-any -- a global call is checked by no one module */
import type { CommitOptions, DispatchOptions } from '../calls'

export type PayloadOf<Call> = Call extends (...args: infer Args) => unknown ? Args : never
export type ResultOf<Call> = Call extends (...args: never[]) => infer Result
  ? Promise<Awaited<Result>>
  : never

type ArgsFor<Call, Options> =
  PayloadOf<Call> extends []
    ? [payload?: undefined, options?: Options]
    : [] extends PayloadOf<Call>
      ? [payload?: PayloadOf<Call>[0], options?: Options]
      : [payload: PayloadOf<Call>[0], options?: Options]

type Fields<Payload> = unknown extends Payload ? Record<string, unknown> : NonNullable<Payload>
type ObjectFor<Type, Call> = { type: Type } & (PayloadOf<Call> extends []
  ? unknown
  : Fields<PayloadOf<Call>[0]>)
type Local<Options> = Omit<Options, 'root'> & { root?: false }

export interface TypedCommit<Mutations> {
  (type: string, payload: any, options: CommitOptions & { root: true }): void
  <Type extends keyof Mutations>(
    payload: ObjectFor<Type, Mutations[Type]>,
    options?: CommitOptions,
  ): void
  <Type extends keyof Mutations>(
    type: Type,
    ...args: ArgsFor<Mutations[Type], Local<CommitOptions>>
  ): void
}

export interface TypedDispatch<Actions> {
  (type: string, payload: any, options: { root: true }): Promise<any>
  <Type extends keyof Actions>(
    payload: ObjectFor<Type, Actions[Type]>,
    options?: DispatchOptions,
  ): ResultOf<Actions[Type]>
  <Type extends keyof Actions>(
    type: Type,
    ...args: ArgsFor<Actions[Type], Local<DispatchOptions>>
  ): ResultOf<Actions[Type]>
}

export type Dispatchers<Actions> = {
  [Type in keyof Actions]: (...payload: PayloadOf<Actions[Type]>) => ResultOf<Actions[Type]>
}
