/** Hears the console's errors and warnings, Vue's among them. It looks into no object. */
import { attempt } from '../../../model/attempt'
import { isObject } from '../../objects'
import { undoAll, wrapMethod, type Undo } from '../../replace'
import { isToldByVue, messageOf } from '../error'
import type { EventSink } from '../sink'

function textOf(value: unknown): string {
  if (value instanceof Error) return messageOf(value) ?? 'Error'
  return isObject(value) || typeof value === 'function' ? '{…}' : String(value)
}

function format([first, ...rest]: unknown[]): string {
  if (typeof first !== 'string') return [first, ...rest].map(textOf).join(' ')
  // Vue adds each component around the fault, with the values of its props.
  if (first.startsWith('[Vue warn]')) {
    const components = rest.flatMap((part) => /^\s*at <(\S+)/.exec(textOf(part))?.[1] ?? [])
    return components.length ? `${first}\nIn ${components.join(' < ')}` : first
  }
  const filled = first.replace(/%[sdifoOc]/g, (mark) => {
    const text = rest.length ? textOf(rest.shift()) : mark
    return mark === '%c' ? '' : text
  })
  return [filled, ...rest.map(textOf)].join(' ')
}

export function watchConsole(sink: EventSink): Undo {
  let isAdding = false
  const wrap = (level: 'error' | 'warn'): Undo =>
    wrapMethod(console, level, (run, args) => {
      if (isAdding || isToldByVue(args[0])) return run()
      isAdding = true
      attempt(() => {
        const message = messageOf(format(args)) ?? ''
        if (!message.startsWith('[treeline]')) sink.add(() => ({ kind: 'console', level, message }))
      })
      isAdding = false
      return run()
    })
  return undoAll([wrap('error'), wrap('warn')])
}
