import * as v from 'valibot'
import type { EventKind } from './kind'

export interface RouteFacts {
  kind: 'route'
  url: string
  from: string
}

export const route: EventKind<RouteFacts> = {
  fields: { url: v.string(), from: v.string() },
  title: ({ url }) => url,
  detail: ({ from }) => `From ${from}`,
}
