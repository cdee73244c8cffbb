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
export async function copyText(text: string, what?: string): Promise<void> {
  try {
    if (!copyByCommand(text)) await navigator.clipboard.writeText(text)
    notify(what ? `Copied ${what}` : 'Copied')
  } catch {
    notifyError('The browser refused to copy. Click in the panel and try again.')
  }
}
