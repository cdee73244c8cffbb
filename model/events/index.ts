import { consoleMessage, type ConsoleFacts } from './console'
import { error, type ErrorFacts } from './error'
import { input, type InputFacts } from './input'
import type { EventKind } from './kind'
import { load, type LoadFacts } from './load'
import { request, type RequestFacts } from './request'
import { route, type RouteFacts } from './route'

export type EventFacts =
  InputFacts | RequestFacts | RouteFacts | LoadFacts | ErrorFacts | ConsoleFacts

export const EVENT_KINDS = new Map(
  Object.entries({ input, request, route, load, error, console: consoleMessage }) as [
    string,
    EventKind<EventFacts>,
  ][],
)

// A file from a newer Treeline may have other kinds.
const kindOf = ({ kind }: EventFacts): EventKind<EventFacts> | undefined => EVENT_KINDS.get(kind)

export const eventTitle = (event: EventFacts): string => kindOf(event)?.title(event) ?? event.kind
export const eventDetail = (event: EventFacts): string => kindOf(event)?.detail?.(event) ?? ''
export const endingText = (event: EventFacts): string => kindOf(event)?.ending?.(event) ?? ''
export const hasFailed = (event: EventFacts): boolean => kindOf(event)?.failed?.(event) ?? false
