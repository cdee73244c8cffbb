/** Global, so that each run of the extension's scripts in a frame finds the same one. */
export const ATTACHMENT = Symbol.for('vuex-treeline.attached')

export interface Attachment {
  /** A store is tried once, so one whose recorder has stopped or failed is left alone. */
  tried: WeakSet<object>
  add(store: object): void
  detach(): void
}

export type Host = { [ATTACHMENT]?: Attachment }
