import type { Entry, GetterRun } from '../../model/recording/entries'
import type { ModuleInfo, ModulePath } from '../../model/recording/modules'
import type { Patch } from '../writes/patch'
import type { CallKind, SetMounted } from './adapter'

/** What only some entries have. A value in here has been through `takeSnapshot`. */
export interface Details {
  root?: true
  whileInPast?: true
  tooLarge?: true
  unseen?: true
  trace?: string
  wanted?: CallKind
  thrown?: { error: unknown }
  message?: string
  module?: ModulePath
  change?: 'register' | 'unregister' | 'update'
  added?: ModuleInfo[]
  removed?: ModuleInfo[]
  setMounted?: SetMounted
  /** The state of a module that was registered without putting any in. */
  initialState?: unknown
  settled?: true
}

/** An entry in the page. What it holds of the app is private, so that printing it shows no secret. */
export class LiveEntry {
  #patches: Patch[] | undefined
  #payload: unknown
  #details: Details | undefined
  #bytes = 0

  constructor(
    readonly seq: number,
    readonly kind: Entry['kind'],
    readonly time: number,
    readonly cause: number | undefined,
    readonly type?: string,
    readonly path?: string,
    readonly from?: ModulePath,
  ) {}

  get patches(): Patch[] | undefined {
    return this.#patches
  }
  set patches(patches: Patch[] | undefined) {
    this.#patches = patches
  }
  get payload(): unknown {
    return this.#payload
  }
  set payload(payload: unknown) {
    this.#payload = payload
  }
  get bytes(): number {
    return this.#bytes
  }
  set bytes(bytes: number) {
    this.#bytes = bytes
  }
  get details(): Readonly<Details> | undefined {
    return this.#details
  }

  note(details: Details): this {
    this.#details = this.#details ? Object.assign(this.#details, details) : details
    return this
  }
}

/** What happened after an entry and is not an entry itself. */
export type Note = { id: number; after: number; bytes: number } & (OutcomeNote | GetterNote)

export interface OutcomeNote {
  action: LiveEntry
  status: 'fulfilled' | 'rejected'
  duration: number
  result: unknown
  unhandled?: true
}

export interface GetterNote extends Pick<GetterRun, 'type' | 'error'> {
  /** A primitive, a state object or a `Label`. */
  value: unknown
  because: ({ seq: number } & ({ patch: Patch } | { getter: string }))[] | undefined
}
