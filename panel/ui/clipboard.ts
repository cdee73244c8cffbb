import type { MenuItem } from './menu'
import { notify, notifyError } from './notices'

/** Chromium denies a DevTools panel the Clipboard API, but still honours the copy command. */
function copyByCommand(text: string): boolean {
  let copied = false
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text)
    event.preventDefault()
    event.stopPropagation()
    copied = true
  }
  document.addEventListener('copy', fill, true)
  document.execCommand('copy')
  document.removeEventListener('copy', fill, true)
  return copied
}

/** Copies and says so: `copyText('cart/add', 'the type')` shows "Copied the type". */
export async function copyText(text: string, what: string): Promise<void> {
  try {
    if (!copyByCommand(text)) await navigator.clipboard.writeText(text)
    notify(`Copied ${what}`)
  } catch {
    notifyError('The browser refused to copy. Click in the panel and try again.')
  }
}

/** `copyItem('type', 'cart/add')` is "Copy type" in a menu. With no text, it is disabled. */
export function copyItem(what: string, text: string | undefined, label = `Copy ${what}`): MenuItem {
  return { label, run: () => copyText(text!, `the ${what}`), disabled: !text }
}
