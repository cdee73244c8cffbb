/** What the overlay remembers. A page may be denied its storage, and the app may write anything there. */
import { attempt } from '../../../model/attempt'

export const SIDES = ['left', 'bottom', 'right'] as const

/** Each number is a share of the viewport, from 0 to 1. */
export interface Settings {
  x: number
  y: number
  hidden: boolean
  side: (typeof SIDES)[number]
  width: number
  height: number
}

export const KEY = 'treeline:1:overlay'
const DEFAULTS: Settings = { x: 0, y: 1, hidden: false, side: 'bottom', width: 0.45, height: 0.48 }

export function readSettings(): Settings {
  const settings = { ...DEFAULTS }
  attempt(() => {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? '{}')
    for (const name of ['x', 'y', 'width', 'height'] as const)
      if (typeof stored[name] === 'number') settings[name] = stored[name]
    if (SIDES.includes(stored.side)) settings.side = stored.side
    settings.hidden = stored.hidden === true
  })
  return settings
}

export function saveSettings(settings: Settings): void {
  attempt(() => localStorage.setItem(KEY, JSON.stringify(settings)))
}
