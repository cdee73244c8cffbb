import type { Graph } from '../../shadow/graph'
import type { History } from '../history/history'
import type { Redaction } from './redaction/redaction'

/** What sending may use of a recorder. It reads, and changes nothing in the app or the history. */
export interface OutboundParts {
  readonly history: History
  readonly graph: Graph
  readonly redaction: Redaction
}
