import type { Journal } from '../capture/journal'
import type { WriteTracker } from '../capture/write-tracker'
import type { History } from '../history/history'
import type { Mode } from '../mode'
import type { Stores } from '../stores/stores'

/** What travel may use of a recorder. */
export interface TravelParts {
  stores: Stores
  mode: Mode
  history: History
  journal: Journal
  tracker: WriteTracker
}
