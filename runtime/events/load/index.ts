/** Notes what a test needs to start as the page did. */
import type { LoadFacts } from '../../../model/events/load'
import { LONGEST_BODY } from '../../../model/limits'
import { tried } from '../../../model/attempt'
import { addressToKeep } from '../addresses'

type Pairs = [string, string][]

const OWN_KEY = /^(vuex-)?treeline[.:]/

const cookies = (): Pairs =>
  document.cookie
    .split('; ')
    .filter((pair) => pair.includes('='))
    .map((pair) => [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)])

export function describeLoad(): LoadFacts {
  const leftOut: string[] = []
  function keep(read: () => Pairs): Record<string, string> {
    // A sandboxed frame is denied its storage.
    const pairs = tried(read) ?? []
    const fits = ([key, value]: Pairs[number]): boolean =>
      value.length <= LONGEST_BODY || !leftOut.push(key)
    return Object.fromEntries(pairs.filter(([key]) => !OWN_KEY.test(key)).filter(fits))
  }
  const storage = {
    local: keep(() => Object.entries(localStorage)),
    session: keep(() => Object.entries(sessionStorage)),
    cookies: keep(cookies),
  }
  return {
    kind: 'load',
    url: addressToKeep(location.href, true),
    viewport: { width: innerWidth, height: innerHeight },
    locale: navigator.language,
    timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    dark: matchMedia('(prefers-color-scheme: dark)').matches,
    storage,
    leftOut: leftOut.length ? leftOut : undefined,
    late: document.readyState === 'complete' || undefined,
  }
}
