import type { Redaction } from '../outbound/redaction/redaction'
import type { TravelParts } from '../travel/parts'
import type { Travel } from '../travel/travel'

/** What rewriting may use of a recorder. Each function takes only its share of this. */
export interface RewriteParts extends TravelParts {
  redaction: Redaction
  travel: Pick<Travel, 'goTo' | 'makePresent' | 'withoutEchoes' | 'routes'>
}
