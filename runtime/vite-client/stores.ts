/** Records each store that edited code hands over. */
import { storesOf } from '../attach/find'
import { isObject, type Fields } from '../objects'
import { recordInPage } from '../record'
import type { RecordOptions } from '../recorder/recorder'
import { wrapMethod } from '../replace'
import { kindOfStore } from '../sources/kind'
import { contextOfApp } from '../vue/apps'
import type { Definition } from './hot-updates'
import { isQueryClient, showQueries } from './query-cache'

/** A fault of the recorder's must not stop the app from starting. */
export function safely<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch (error) {
    console.warn(`[treeline] Some state is not recorded. ${(error as Error).message}`)
  }
}

export class Stores {
  private readonly seen = new WeakSet<object>()
  /** Weak, so that a store which the app has dropped can be collected. */
  private held: WeakRef<object>[] = []

  constructor(private readonly options: RecordOptions) {}

  all(): object[] {
    this.held = this.held.filter((store) => store.deref())
    return this.held.map((store) => store.deref()!)
  }

  /** Options whose first plugin records the store, so that it hears what the others do. */
  recorded(definition: Definition): Definition {
    const first = (store: object): void => this.add(store, definition.devtools !== false)
    const plugins = [first, ...((definition.plugins as unknown[] | undefined) ?? [])]
    return Object.assign(Object.create(Object.getPrototypeOf(definition)), definition, { plugins })
  }

  /** Takes a Pinia, a query client or an app, and passes over anything else. */
  take(made: unknown): void {
    if (!isObject(made) || this.seen.has(made)) return
    if (kindOfStore(made)) this.add(made, true)
    else if (isQueryClient(made)) {
      this.seen.add(made)
      safely(() => showQueries(made))
    } else if (contextOfApp(made)) this.lookBeforeMount(made)
  }

  /** Finds what a library has made and installed, out of the transform's sight. */
  lookIn(app: object): void {
    const context = contextOfApp(app)!
    const clients = Object.values(context.provides).filter((each) =>
      safely(() => isQueryClient(each)),
    )
    for (const each of [...storesOf(context), ...clients]) this.take(each)
  }

  private lookBeforeMount(app: Fields): void {
    this.seen.add(app)
    wrapMethod(app, 'mount', (mount) => (safely(() => this.lookIn(app)), mount()))
  }

  private add(store: object, isWanted: boolean): void {
    this.seen.add(store)
    this.held.push(new WeakRef(store))
    const name = '_s' in store ? 'pinia' : undefined
    if (isWanted) safely(() => recordInPage(store, { ...this.options, name }))
  }
}
