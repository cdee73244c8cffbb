import { run } from '../cli/program'

export async function treeline(...words) {
  const printed = { out: '', err: '' }
  const code = await run(words, {
    out: (text) => (printed.out += text),
    err: (text) => (printed.err += text),
  })
  return { code, ...printed }
}

/** What it prints, without times and padding. */
export const lines = async (...words) =>
  (await treeline(...words)).out
    .replace(/ +\d:\d\d\.\d{3}/g, '')
    .replace(/ +/g, ' ')
    .trim()
    .split('\n')
