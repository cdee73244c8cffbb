/** What the transform knows of a module, a function, a class or a component that may declare state. */
export interface Site {
  file: string
  /** Undefined for the file's top level. */
  name?: string
  isComponent?: true
  /** Each function, with each variable that it writes, and whether it may wait before that. */
  actions: [name: string, variable: string, waits: boolean][]
}
