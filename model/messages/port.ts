/** A panel's port to the background is named for the tab that it inspects. */
export const portName = (tab: number): string => `treeline-panel:${tab}`

export function tabOfPort(name: string): number | undefined {
  const tab = /^treeline-panel:(\d+)$/.exec(name)?.[1]
  return tab === undefined ? undefined : Number(tab)
}

/** The port of a content script, which it opens once its page has a panel to talk to. */
export const FRAME_PORT = 'treeline-frame'
