import { consoleMessage } from './console'
import { error } from './error'
import { input } from './input'
import type { EventKind, FactsOf } from './kind'
import { load } from './load'
import { request } from './request'
import { route } from './route'

const KINDS = [input, request, route, load, error, consoleMessage] as const

export type EventFacts = FactsOf<(typeof KINDS)[number]>

export const EVENT_KINDS = new Map<string, EventKind<EventFacts>>(
  KINDS.map((each) => [each.kind, each]),
)

// A file from a newer Treeline may have other kinds.
const kindOf = ({ kind }: EventFacts): EventKind<EventFacts> | undefined => EVENT_KINDS.get(kind)

export const eventTitle = (event: EventFacts): string => kindOf(event)?.title(event) ?? event.kind
export const eventDetail = (event: EventFacts): string => kindOf(event)?.detail?.(event) ?? ''
export const endingText = (event: EventFacts): string => kindOf(event)?.ending?.(event) ?? ''
export const hasFailed = (event: EventFacts): boolean => kindOf(event)?.failed?.(event) ?? false
