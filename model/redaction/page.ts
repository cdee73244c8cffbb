/** Hides secrets in what a recording holds of the page. */
import { mapTexts, type EventFacts, type Render } from '../format/page'

const HIDDEN = '[redacted]'

export interface TextJudge {
  /** Gives back another text if this one shows a secret. */
  text(text: string): string
  /** Whether a rule names a field of a query. */
  field(key: string, value: string): boolean
}

/** Only the part with the secret goes, as the rest says which request it was. */
function hideInAddress(address: string, judge: TextJudge): string {
  const shown = address
    .replace(/([?&#])([^=&#?]+)=([^&#]+)/g, (field, mark, key, value) =>
      value !== '…' && judge.field(key, value) ? `${mark}${key}=${HIDDEN}` : field,
    )
    .replace(/[^/?&=#]+/g, (part) => judge.text(part))
  // A secret may itself have such marks in it, and then its other parts would show.
  const spansParts = judge.text(shown) !== shown
  return spansParts ? HIDDEN : shown
}

export const hideInEvent = <Facts extends EventFacts>(event: Facts, judge: TextJudge): Facts =>
  mapTexts(event, (text, isAddress) => (isAddress ? hideInAddress(text, judge) : judge.text(text)))

/** The names in a render, without `through`. */
export function hideInRender<Names extends Pick<Render, 'component' | 'parent' | 'equal'>>(
  render: Names,
  hide: (name: string) => string,
): Names {
  const { component, parent, equal } = render
  return {
    ...render,
    component: hide(component),
    parent: parent && hide(parent),
    equal: equal?.map((type) => hide(type)),
  }
}
