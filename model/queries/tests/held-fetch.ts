/** Lets a written unit test answer `fetch` as the server did, and in the same order. */
import type { RequestFacts } from '../../events/request'
import type { PageEvent } from '../../format/page'
import type { Recording } from '../../replica/recording'
import { quote } from './source-text'

export type Answered = PageEvent & RequestFacts & { ended: number }

export const HOLD_FETCH = `/** Each call of fetch waits until the test gives it its recorded answer. */
function holdFetch() {
  const waiting = []
  vi.stubGlobal('fetch', (input) => new Promise((resolve) => waiting.push([String(input.url ?? input), resolve])))
  onTestFinished(() => vi.unstubAllGlobals())
  const turn = () => new Promise((next) => setTimeout(next))
  return async (url, status, type, body) => {
    const place = () => waiting.findIndex(([asked]) => asked === url)
    for (let turns = 0; place() < 0 && turns < 1000; turns++) await turn()
    expect(waiting.map(([asked]) => asked)).toContain(url)
    waiting.splice(place(), 1)[0][1](new Response(body, { status, headers: { 'content-type': type } }))
    await turn()
  }
}`

const canAnswer = ({ url, status, response, ended, xhr }: RequestFacts): boolean =>
  !!status && !!response && !!ended && !xhr && !/…|\[redacted/.test(url)

/** The requests of some entries, in the order in which they ended. None unless each can be answered. */
export function answeredIn({ page }: Recording, first: number, last: number): Answered[] {
  const made = page.events.flatMap((event) =>
    event.kind === 'request' && event.cause! >= first && event.cause! <= last ? event : [],
  )
  return made.every(canAnswer) ? (made as Answered[]).sort((a, b) => a.ended - b.ended) : []
}

export function answerLine({ url, status, response }: Answered): string {
  const { headers, body } = response!
  const type = quote(headers?.['content-type'] ?? 'text/plain')
  return `await answer(${quote(url)}, ${status}, ${type}, ${body ? quote(body) : 'null'})`
}
