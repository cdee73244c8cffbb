/**
 * Firefox's way to the inspected page. After a navigation to another site it may lose the page for
 * good, and reject every call. Each document of the extension has a way of its own, so a new frame mends it.
 */
import browser, { type Browser } from 'webextension-polyfill'

type InspectedWindow = Browser['devtools']['inspectedWindow']

let current = Promise.resolve(browser.devtools.inspectedWindow)
let frame: HTMLIFrameElement | undefined

function renew(): Promise<InspectedWindow> {
  frame?.remove()
  const next = (frame = document.createElement('iframe'))
  next.hidden = true
  // Any file of ours that runs nothing when it is shown.
  next.src = browser.runtime.getURL('unrecorded.js')
  document.body.append(next)
  return new Promise((resolve) => {
    next.onload = () =>
      resolve(
        (next.contentWindow as unknown as { browser: Browser }).browser.devtools.inspectedWindow,
      )
  })
}

/** A call that fails is not repeated, as it may have run in the page that was there before. */
export async function evalInFirefox(code: string): Promise<unknown[]> {
  const used = current
  try {
    return await (await used).eval(code)
  } catch (error) {
    if (current === used) current = renew()
    throw error
  }
}

export const reloadPage = (options: { injectedScript?: string } = {}): void =>
  void current.then((inspected) => inspected.reload(options))
