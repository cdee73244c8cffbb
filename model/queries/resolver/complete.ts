/** Completes a path one segment at a time, as a shell does. */
import { parsePath } from '../../paths/resolve'
import { slotsOf } from '../../format/values'
import { nodeOf } from '../../replica/reading'
import { KINDS } from '../modules/module-index'
import { accessText } from './access'
import { stateLead, type Asking } from './answer'
import { scopeFor } from './answer-path'
import { answerState } from './answer-state'

const MOST_KEYS = 2000

/** A key that needs brackets is offered for what was typed after a dot, too. */
function completeState(asking: Asking, text: string): string[] {
  const { view, lacks } = asking
  const { start, module } = stateLead(asking, text)!
  const cut = Math.max(start, text.search(/\.get\([^)]*$|\[[^\]]*$|\.[^.[\]]*$/))
  const [lead, typed] = [text.slice(0, cut), text.slice(cut).toLowerCase()]
  const { state } = answerState(view, module, lead, start)
  const node = state && nodeOf(view, state.value)
  if (!node) return []
  const isModule =
    state.path.length === state.module.length && state.module.length > module.store.root.path.length
  const steps = isModule && !lacks.relativePaths ? ['.$parent'] : []
  if (node.kind === 'array') steps.push('.length')
  if (node.kind === 'map' || node.kind === 'set') steps.push('.size')
  for (const [slot] of slotsOf(node)) {
    if (steps.length === MOST_KEYS) break
    if (slot.in !== 'item' && accessText(slot)) steps.push(accessText(slot)!)
  }
  const fits = (step: string): boolean =>
    [step, step.replace(/^\['/, '.')].some((each) => each.toLowerCase().startsWith(typed))
  return steps.filter(fits).map((step) => lead + step)
}

function completeName({ from, lacks }: Asking, path: string): string[] {
  const { name, climbs, fromRoot } = parsePath(path)
  const scope = scopeFor(from, path).at(fromRoot ? -1 : climbs)
  if (!scope) return []
  const { prefix } = scope
  const names =
    prefix === undefined
      ? Array.from(scope.known.keys(), (key) => key.slice(key.indexOf(' ') + 1))
      : KINDS.flatMap((kind) =>
          [...from.store.types[kind].keys()]
            .filter((type) => type.startsWith(prefix))
            .map((type) => type.slice(prefix.length)),
        )
  const lead = path.slice(0, path.length - name.length)
  const segments = names.map((each) =>
    each.slice(0, each.indexOf('/', name.length) + 1 || undefined),
  )
  return [
    ...segments.sort(),
    ...(scope.parent && !fromRoot && !lacks.relativePaths ? ['../'] : []),
    ...(lead ? [] : ['state.']),
  ].map((each) => lead + each)
}

export function completions(asking: Asking, text: string): string[] {
  const lead = stateLead(asking, text)
  const all =
    lead && lead.start < text.length
      ? completeState(asking, text)
      : completeName(asking, text).filter((each) =>
          each.toLowerCase().startsWith(text.toLowerCase()),
        )
  return [...new Set(all)].filter((each) => each !== text)
}

export function commonStart([first = '', ...others]: string[]): string {
  let length = 0
  while (length < first.length && others.every((each) => each[length] === first[length])) length++
  return first.slice(0, length)
}
