/** A name that is safe on any disk, from text that a page chose. */
export function fileNameOf(name: string, ending: string): string {
  const safe = name
    .replace(/[^\p{L}\p{N}_-]+/gu, '-')
    .slice(0, 60)
    .replace(/^-+|-+$/g, '')
  const reserved = /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(safe)
  return `${reserved ? `${safe}-store` : safe.replace(/[\ud800-\udbff]$/, '') || 'store'}.${ending}`
}
