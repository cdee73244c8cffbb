import { isRef } from 'vue'
import type { LoggerOption } from '../types/logger'
import type { Plugin } from '../types/modules'
import { isMarkedRaw } from '../vue/marks'
import { copyData } from './state/copy'

const same = <Value>(value: Value): Value => value
const style = (colour: string): string => `color: ${colour}; font-weight: bold`

/** Refs and class instances become plain data, or an earlier state would show later values. */
const snapshot = <State>(state: State): State =>
  copyData(state, (other) => {
    if (isRef(other)) return other.value
    return !isMarkedRaw(other) && Object.prototype.toString.call(other) === '[object Object]'
      ? { ...other }
      : other
  })

function clock(): string {
  const now = new Date()
  return `${now.toTimeString().slice(0, 8)}.${String(now.getMilliseconds()).padStart(3, '0')}`
}

/**
 * A plugin that logs each mutation, with the state before and after it, and each action.
 * @example createStore({ plugins: [createLogger({ logActions: false })] })
 */
export function createLogger<S>(options: LoggerOption<S> = {}): Plugin<S> {
  const { logger = console, collapsed = true, logMutations = true, logActions = true } = options
  const { transformer = same, mutationTransformer = same, actionTransformer = same } = options

  function group(title: string, lines: [label: string, colour: string, value: unknown][]): void {
    const open = (collapsed ? logger.groupCollapsed : logger.group) ?? logger.log
    ;(open as (title: string) => void).call(logger, `${title} @ ${clock()}`)
    for (const [label, colour, value] of lines) logger.log(`%c ${label}`, style(colour), value)
    if (logger.groupEnd) logger.groupEnd()
    else logger.log('—— log end ——')
  }

  return (store) => {
    if (logMutations) {
      let before = snapshot(store.state)
      store.subscribe((mutation, state) => {
        const after = snapshot(state)
        if (!options.filter || options.filter(mutation, before, after)) {
          group(`mutation ${mutation.type}`, [
            ['prev state', '#9E9E9E', transformer(before)],
            ['mutation', '#03A9F4', mutationTransformer(mutation)],
            ['next state', '#4CAF50', transformer(after)],
          ])
        }
        before = after
      })
    }
    if (logActions) {
      store.subscribeAction((action, state) => {
        if (options.actionFilter && !options.actionFilter(action, state)) return
        group(`action ${action.type}`, [['action', '#03A9F4', actionTransformer(action)]])
      })
    }
  }
}
