import * as v from 'valibot'
import { eventKind } from './kind'

const fields = { url: v.string(), from: v.string() }

export const route = eventKind('route', fields, {
  title: ({ url }) => url,
  detail: ({ from }) => `From ${from}`,
})
