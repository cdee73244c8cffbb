/** Reloads the page when an update on its way to a store would run a file again that must run once. */
import type { ModuleNode } from 'vite'
import { whyOnce } from '../transform/repeatable'
import { Script } from '../transform/script'

export class Reloads {
  /** By id, the code that pages are running. */
  private readonly served = new Map<string, { code: string; definesStore: boolean }>()

  note(id: string, code: string, definesStore: boolean): void {
    this.served.set(id, { code, definesStore })
  }

  /** Undefined if the update of these modules may go on. */
  reasonFor(changed: ModuleNode[]): string | undefined {
    // A set's loop also visits what is added to it.
    const reached = new Set(changed)
    for (const each of reached)
      if (!each.isSelfAccepting) each.importers.forEach((importer) => reached.add(importer))
    const toStores = new Set([...reached].filter(({ id }) => this.served.get(id!)?.definesStore))
    for (const each of toStores)
      for (const imported of each.importedModules)
        if (reached.has(imported) && !imported.isSelfAccepting) toStores.add(imported)

    for (const { id, url } of toStores) {
      const code = this.served.get(id!)?.code
      const why = code && this.whyOnce(code)
      if (why) return `${url} cannot run twice: ${why}`
    }
  }

  private whyOnce(code: string): string | undefined {
    try {
      return whyOnce(new Script(code))
    } catch {
      return 'it could not be read'
    }
  }
}
