import { fileNameOf } from '../../model/files/file-name'

export function saveText(name: string, ending: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }))
  const link = Object.assign(document.createElement('a'), {
    href,
    download: fileNameOf(name, ending),
  })
  // In a modal dialog, all else is inert.
  ;(document.querySelector('dialog[open]') ?? document.body).append(link)
  link.click()
  link.remove()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
