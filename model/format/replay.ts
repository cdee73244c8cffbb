/** The data file beside a written browser test. The `replay` fixture reads it. */
import type { LoadFacts } from '../events/load'

export interface ReplayedRequest {
  /** What the test calls it. No two have the same name. */
  name: string
  method: string
  /** With no origin if that was the page's own. */
  url: string
  /** The body that was sent. It tells apart the requests to one address. */
  sent?: string
  /** Milliseconds since the page was opened. */
  sentAt: number
  /** Absent if the app aborted it, or if it was still pending. */
  answer?: ReplayedAnswer
}

export interface ReplayedAnswer {
  /** Milliseconds since the page was opened. */
  at: number
  /** Absent if the network failed. */
  status?: number
  contentType?: string
  /** One of these is the body. */
  json?: unknown
  text?: string
}

export type PageStorage = LoadFacts['storage']

export interface ReplayFile {
  treeline: 'replay'
  /** When the page was opened, as an ISO date. */
  time: string
  storage: PageStorage
  requests: ReplayedRequest[]
}
