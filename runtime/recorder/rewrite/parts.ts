import type { Journal } from '../capture/journal'
import type { WriteTracker } from '../capture/write-tracker'
import type { History } from '../history/history'
import type { Mode } from '../mode'
import type { Redaction } from '../outbound/redaction/redaction'
import type { Stores } from '../stores/stores'
import type { Travel } from '../travel/travel'

/** What rewriting may use of a recorder. Each function takes only its share of this. */
export interface RewriteParts {
  source: Stores
  mode: Pick<Mode, 'is' | 'cursor' | 'rewrite'>
  history: History
  redaction: Redaction | undefined
  journal: Pick<
    Journal,
    'writing' | 'flush' | 'change' | 'mark' | 'scan' | 'origin' | 'hold' | 'outcomes'
  >
  tracker: Pick<WriteTracker, 'graph' | 'reactivity' | 'collect' | 'vue'>
  travel: Pick<Travel, 'goTo' | 'makePresent' | 'withoutEchoes' | 'routes'>
}
