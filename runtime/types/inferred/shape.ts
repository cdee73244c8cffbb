/* eslint-disable @typescript-eslint/no-explicit-any -- a module without inferred types is open */
/** What the compiler knows of a module: its state, and a union of all that its scope can name. */
import type { TypedCommit, TypedDispatch } from './calls'

export declare const shape: unique symbol
export declare const defined: unique symbol

type Kind = 'getters' | 'mutations' | 'actions' | 'scopes'

/**
 * A getter's value, a call's signature, or a scope's state. `Type` is relative to the module's
 * scope; one that starts with `/` is global.
 */
export interface Asset<K extends Kind = Kind, Type extends string = string, Value = any> {
  kind: K
  type: Type
  value: Value
}

export interface ModuleShape<State = any, Assets = any, Needed = any, ParentState = any> {
  state: State
  assets: Assets
  /** What it, or a module in it, still needs of the scopes around it. */
  needed: Needed
  parentState: ParentState
}

export interface Defined<Of extends ModuleShape = ModuleShape> {
  readonly [defined]: true
  readonly [shape]?: Of
}

export type Table<Assets, K extends Kind> = {
  [Each in Extract<Assets, Asset<K>> as Each['type']]: Each['value']
}

export type AssetsIn<K extends Kind, Members, Prefix extends string = ''> = {
  [Name in keyof Members & string]: Asset<K, `${Prefix}${Name}`, Members[Name]>
}[keyof Members & string]

type Open =
  | Asset<'getters'>
  | Asset<'mutations', string, (payload?: any) => void>
  | Asset<'actions', string, (payload?: any) => any>

export type StateIn<Module> = Module extends { state?: infer State }
  ? State extends () => infer Made
    ? Made
    : NonNullable<State>
  : object

export type ShapeOf<Module> = typeof shape extends keyof Module
  ? Extract<Module[typeof shape & keyof Module], ModuleShape>
  : ModuleShape<StateIn<Module>, Open, never, unknown>

/** A letter is a character that has two cases. */
type EndsInWord<Text extends string> = Text extends `${infer First}${infer Rest}`
  ? Rest extends ''
    ? Uppercase<First> extends Lowercase<First>
      ? '0123456789' extends `${string}${First}${string}`
        ? true
        : false
      : true
    : EndsInWord<Rest>
  : false

/** Empty for a plain module, and `string` under a namespace function. */
export type PrefixOf<Module, Key extends string> = Module extends { namespaced: true }
  ? `${Key}/`
  : Module extends { namespace: infer Naming }
    ? Naming extends string
      ? EndsInWord<Naming> extends true
        ? ''
        : Naming
      : Naming extends (...args: never[]) => unknown
        ? string
        : ''
    : ''

type Prefixed<Assets, Prefix extends string> =
  Assets extends Asset<infer K, infer Type, infer Value>
    ? Type extends `/${string}`
      ? Assets
      : Asset<K, `${Prefix}${Type}`, Value>
    : never

type Mounted<Module, Prefix extends string> = Prefix extends ''
  ? ShapeOf<Module>['assets']
  : string extends Prefix
    ? Open
    : | Prefixed<ShapeOf<Module>['assets'], Prefix>
      | Asset<'scopes', Prefix, ShapeOf<Module>['state']>

export type ChildAssets<Modules> = {
  [Key in keyof Modules & string]: Mounted<Modules[Key], PrefixOf<Modules[Key], Key>>
}[keyof Modules & string]

export type ChildStates<Modules> = { [Key in keyof Modules]: ShapeOf<Modules[Key]>['state'] }

type Climbed<Needed> =
  Needed extends Asset<infer K, `../${infer Type}`, infer Value> ? Asset<K, Type, Value> : Needed

export type ChildNeeds<Modules> = {
  [Key in keyof Modules & string]: PrefixOf<Modules[Key], Key> extends ''
    ? ShapeOf<Modules[Key]>['needed']
    : Climbed<ShapeOf<Modules[Key]>['needed']>
}[keyof Modules & string]

type Meets<Assets, K, Type, Value> = Assets extends { kind: K; type: infer Has; value: infer Given }
  ? Type extends Has
    ? [Given] extends [Value]
      ? true
      : never
    : never
  : never

export type Unmet<Needed, Assets> =
  Needed extends Asset<infer K, infer Type, infer Value>
    ? Type extends `../${string}`
      ? Needed
      : [Meets<Assets, K, Type, Value>] extends [never]
        ? Needed
        : never
    : never

export type Global<Assets> =
  Assets extends Asset<infer K, `/${infer Type}`, infer Value> ? Asset<K, Type, Value> : Assets

export interface TypedContext<State, Assets> {
  state: State
  getters: Readonly<Table<Assets, 'getters'>>
  commit: TypedCommit<Table<Assets, 'mutations'>>
  dispatch: TypedDispatch<Table<Assets, 'actions'>>
}

export type OwnContext<Module> = TypedContext<ShapeOf<Module>['state'], ShapeOf<Module>['assets']>

export type AssetsOfStore<Store> = Store extends Defined<infer Of> ? Of['assets'] : never
