/** Where any text in the resolver leads: a path, or the code that would use one. */
import type { Lacks } from '../../format/abilities'
import type { View } from '../../replica/view'
import type { IndexedModule } from '../modules/module-index'
import { accessText, parseAccess, plainValue, QUOTED_TEXT } from './access'
import { answerPath, type Answer } from './answer-path'
import { answerState } from './answer-state'

export interface Asking {
  view: View
  from: IndexedModule
  lacks: Lacks
}

const OWNER = /(?:(?:context|ctx)\.|((?:this\.)?\$?store\.))?/.source
const STATE = new RegExp(`^${OWNER}(rootState|state|(?:this\\.)?\\$state)(?=$|[.[?!])`)
const GETTERS = new RegExp(`^${OWNER}(rootGetters|getters)(?=[.[?])`)
const CALL = new RegExp(`^(?:await )?${OWNER}(commit|dispatch)\\(\\s*(${QUOTED_TEXT})(.*)`)

/** Where the steps of a read of the state begin, and whose state it reads. */
export function stateLead(
  { from }: Asking,
  text: string,
): { start: number; module: IndexedModule } | undefined {
  const match = STATE.exec(text)
  if (!match) return undefined
  const isRoot = match[2] === 'rootState' || (match[1] && match[2] === 'state')
  return { start: match[0].length, module: isRoot ? from.store.root : from }
}

function answerGetters({ from }: Asking, text: string): Answer | undefined {
  const match = GETTERS.exec(text)
  const steps = match && parseAccess(text, match[0].length)
  const at = steps?.findIndex(({ key }) => key !== '..' && key !== '$parent') ?? -1
  if (!match || !steps?.[at]) return undefined
  const start = match[1] || match[2] === 'rootGetters' ? from.store.root : from
  const answer = answerPath(start, '../'.repeat(at) + steps[at].key, ['getter'])
  const rest = text.slice(steps[at].end)
  const near = answer.near.map((each) => ({
    ...each,
    path: match[0] + accessText({ in: 'prop', key: each.path }) + rest,
  }))
  const note =
    rest && !answer.miss ? `This is the getter’s whole value, before ${rest}.` : undefined
  return { ...answer, near, note: answer.note ?? note }
}

function answerCall({ from }: Asking, text: string): Answer | undefined {
  const [, store, verb, quoted, rest] = CALL.exec(text) ?? []
  if (!quoted) return undefined
  const start = store || /\broot:\s*true/.test(rest!) ? from.store.root : from
  const kind = verb === 'commit' ? 'mutation' : 'action'
  const answer = answerPath(start, plainValue(quoted) as string, [kind])
  const near = answer.near.map((each) => ({
    ...each,
    path: text.replace(quoted, () => `'${each.path}'`),
  }))
  return { ...answer, near }
}

/** Where stores lie side by side, a name is the selected store's, or is written after another's id. */
function answerInStores({ from }: Asking, text: string): Answer {
  const own = answerPath(from, text)
  if (own.reached.length && !own.isRelative) return own
  const answer = answerPath(from.store.root, text.replace('.', '/'))
  if (answer.reached.length) return { ...answer, through: [from.path] }
  const types = [...own.reached, ...own.near, ...answer.near].map(({ type }) => type!)
  const prefix = from.scope.prefix!
  return {
    through: [from.path],
    reached: [],
    miss: `No store has an action or a getter called ${text}.`,
    near: [...new Set(types)].slice(0, 4).map((type) => ({
      type,
      path: from.parent && type.startsWith(prefix) ? type.slice(prefix.length) : type,
    })),
  }
}

export function answerText(asking: Asking, text: string): Answer {
  const { view, from, lacks } = asking
  const asPath = lacks.mutations ? answerInStores(asking, text) : answerPath(from, text)
  const lead = stateLead(asking, text)
  const answer = asPath.reached.length
    ? asPath
    : lead
      ? answerState(view, lead.module, text, lead.start)
      : (answerGetters(asking, text) ?? answerCall(asking, text) ?? asPath)
  return answer.isRelative && lacks.relativePaths
    ? { ...answer, lack: lacks.relativePaths, call: undefined }
    : answer
}
