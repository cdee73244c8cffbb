import type { EventFacts } from '.'

/** An event without the bodies and the typed text that the page option `values` adds. */
export function withoutValues<Facts extends EventFacts>(facts: Facts): Facts {
  const { request, response, xhr, gesture, ...rest } = facts as Facts & Record<string, unknown>
  return rest as unknown as Facts
}

export const holdsValues = (facts: EventFacts): boolean =>
  facts.kind === 'load' ||
  (facts.kind === 'input' && !!facts.gesture) ||
  (facts.kind === 'request' && !!(facts.request ?? facts.response))
