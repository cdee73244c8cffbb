import { isObject } from '../objects'
import { kindOf } from '../shadow/kinds'
import { isRef, rawOf } from '../vue/marks'
import { readRef } from '../vue/refs'

/** The router's current route, or its ref. State may lead to it, but travel must not move it as data. */
export function isRoute(raw: object): boolean {
  const value = isRef(raw) ? readRef(raw) : raw
  return isObject(value) && !!kindOf(rawOf(value)) && 'fullPath' in value && 'matched' in value
}
