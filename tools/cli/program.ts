import { writeFile } from 'node:fs/promises'
import { Command, CommanderError } from 'commander'
import open from 'open'
import { finish } from '../../model/job'
import { writeBrowserTest } from '../../model/queries/tests/browser'
import { masked } from '../../model/redaction/redact-recording'
import about from '../../package.json' with { type: 'json' }
import * as answers from './answers'
import { parsePage, parsePath, parseSeq } from './arguments'
import { serveFile } from './open'
import { addressOf, readApp, readAsked, type Asked, type Choice } from './recordings'
import { jsonLines, safeLines, UsageError } from './terminal'
import { saveTest, testFilesFor } from './write-test'

export interface Streams {
  out(text: string): void
  err(text: string): void
}

interface Flags extends Choice {
  json?: true
  at?: string
}

const FILE = 'a recording, - for standard input, or the dev server’s address'

const PAGE = 'which of the running app’s open pages; the newest is 1'

const MORE_HELP = `
Examples:
  treeline log failed.treeline.json 'is:overwrite'
  treeline writers failed.treeline.json 'cart.lines[0].quantity'
  treeline state http://localhost:5173 --json

The exit code is 0 for an answer, even an empty one, 1 for a failure, and 2 for a mistake in the command.`

function programFor({ out, err }: Streams): Command {
  const warn = (message: string): void => err(safeLines([`treeline: ${message}`]))
  const program = new Command('treeline')
    .description('Answers questions about a Treeline recording, or about a running app.')
    .version(about.version)
    .addHelpText('after', MORE_HELP)
    .showHelpAfterError('Run "treeline --help" for usage.')
    .configureOutput({
      writeOut: out,
      writeErr: (text) => err(safeLines(text.trimEnd().split('\n'))),
    })
    .exitOverride()

  /** `prepare` reads the arguments, so that a mistake in them is told before any file is read. */
  function question(
    name: string,
    description: string,
    prepare: (words: string[], flags: Flags) => (asked: Asked) => answers.Answer,
  ): Command {
    const command = program
      .command(name)
      .description(description)
      .argument('<file>', FILE)
      .option('--json', 'print JSON')
      .option('--store <name>', 'ask only this store')
      .option('--page <number>', PAGE, parsePage)
    return command.action(async () => {
      const [file, ...words] = command.args
      const flags = command.opts<Flags>()
      const ask = prepare(words, flags)
      const answer = ask(await readAsked(file!, flags, warn))
      out(safeLines(flags.json ? jsonLines(answer.json()) : answer.lines()))
    })
  }

  program
    .command('open')
    .description('open the viewer in a browser')
    .argument('<file>', FILE)
    .option('--no-browser', 'only print the address')
    .action(async (file: string, { browser }: { browser: boolean }) => {
      const live = addressOf(file)?.href
      const address = live ?? (await serveFile(file))
      out(safeLines([address]))
      if (!live) warn('Press Ctrl+C to stop.')
      // With no desktop there is no browser, and the address can still be forwarded.
      if (browser)
        await open(address).then(
          (child) => child.on('error', () => {}),
          () => {},
        )
    })

  program
    .command('save')
    .description('save a running page’s recording')
    .argument('<address>', 'the dev server’s address')
    .argument('<file>', 'the file to write, or - for standard output')
    .option('--page <number>', PAGE, parsePage)
    .action(async (source: string, file: string, choice: Choice) => {
      const address = addressOf(source)
      if (!address)
        throw new UsageError(
          `ADDRESS is the dev server’s, such as http://localhost:5173, but got "${source}".`,
        )
      const { text } = await readApp(address, choice, warn)
      if (file === '-') out(safeLines(text.trimEnd().split('\n')))
      else await writeFile(file, text)
    })

  program
    .command('test')
    .description('write a Playwright test that replays the session')
    .argument('<file>', FILE)
    .requiredOption('--out <spec>', 'the file to write, such as e2e/race.spec.js')
    .option('--force', 'replace the files if they exist')
    .option('--page <number>', PAGE, parsePage)
    .action(async (source: string, flags: Choice & { out: string; force?: true }) => {
      const files = testFilesFor(flags.out, flags.force)
      const { recording } = await readAsked(source, flags, warn)
      const test = writeBrowserTest(finish(masked(recording)), files.name)
      await saveTest(files, test)
      for (const gap of test.gaps) warn(`Not replayed: ${gap}`)
      out(safeLines([`Wrote ${files.spec} and ${files.data}.`]))
    })

  question(
    'log',
    'list the entries, inputs, requests, routes and errors, oldest first',
    (words) => (asked) => answers.log(asked, words.join(' ')),
  ).argument('[filter...]', 'as in the timeline; put -- before a term that starts with -')

  question('changes', 'list what an entry changed', ([text]) => {
    const seq = parseSeq(text!)
    return (asked) => answers.changes(asked, seq)
  }).argument('<seq>', 'the entry’s number')

  question('writers', 'list the entries that wrote a value, newest first', ([text], { at }) => {
    const [path, seq] = [parsePath(text!), at === undefined ? at : parseSeq(at)]
    return (asked) => answers.writers(asked, path, seq)
  })
    .argument('<path>', 'such as cart.lines[0].quantity')
    .option('--at <seq>', 'take the value that was at the path after this entry')

  question('state', 'print the state', ([text]) => {
    const seq = text === undefined ? text : parseSeq(text)
    return (asked) => answers.state(asked, seq)
  }).argument('[seq]', 'just after this entry; by default, the last')

  question('problems', 'list what is probably wrong', () => answers.problems)
  return program
}

/** Gives the exit code. */
export async function run(words: string[], streams: Streams): Promise<number> {
  try {
    await programFor(streams).parseAsync(words, { from: 'user' })
    return 0
  } catch (error) {
    // It has printed its own message.
    if (error instanceof CommanderError) return error.exitCode && 2
    streams.err(safeLines([`treeline: ${(error as Error).message}`]))
    // A filter that cannot be read is a SyntaxError.
    return error instanceof UsageError || error instanceof SyntaxError ? 2 : 1
  }
}
