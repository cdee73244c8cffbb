/** Treeline as an entry among other tools: in the dock of Vite DevTools, or a tab of Nuxt DevTools. */
import { BASE } from '../../model/messages/dev-server'

const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#17795a"/><path d="M12 4 4.5 21h15z" fill="#fff"/><path d="m22 10-5.5 11h11z" fill="#a9e8cd"/><path d="M12 20v6m10-6v6M5 26h22" stroke="#fff" stroke-width="2" stroke-linecap="round"/></svg>'

export interface DockEntry {
  id: string
  title: string
  icon: string
  type: 'iframe'
  url: string
}

export class Dock {
  /** Once a dock has asked for the entry, the page needs no button of our own. */
  isPresent = false

  /** `base` has a slash at each end. */
  entry(base: string): DockEntry {
    this.isPresent = true
    return {
      id: 'treeline',
      title: 'Treeline',
      icon: `data:image/svg+xml,${encodeURIComponent(ICON)}`,
      type: 'iframe',
      url: `${base}${BASE.slice(1)}overlay`,
    }
  }
}
