import { writeFile } from 'node:fs/promises'
import { Command, CommanderError, type OptionValues } from 'commander'
import open from 'open'
import { finish } from '../../model/job'
import { writeBrowserTest } from '../../model/queries/tests/browser'
import { masked } from '../../model/redaction/redact-recording'
import about from '../../package.json' with { type: 'json' }
import type { Given, Question } from './answers/answer'
import { changes } from './answers/changes'
import { log } from './answers/log'
import { problems, steps, summary } from './answers/overview'
import { screen, why } from './answers/screen'
import { state, writers } from './answers/values'
import { parseCount, parsePage, parseSeq, readWords } from './arguments'
import { serveFile } from './open'
import { addressOf, isSource, readApp, readAsked, runningServer, type Choice } from './recordings'
import { jsonLines, safeLines, shellWord, UsageError } from './terminal'
import { saveTest, testFilesFor } from './write-test'

export interface Streams {
  out(text: string): void
  err(text: string): void
}

interface Flags extends Choice, Partial<Given> {
  json?: true
  at?: number
}

const FILE =
  'a recording, - for standard input, or a dev server’s address; by default, this project’s'

const PAGE = 'which of the running app’s open pages; the newest is 1'

const MORE_HELP = `
With no file, a command asks this project’s running dev server.

Examples:
  treeline summary failed.treeline.json
  treeline why failed.treeline.json '2 in all'
  treeline writers 'cart.lines[0].quantity'
  treeline test --out e2e/race.spec.js

The exit code is 0 for an answer, even an empty one, 1 for a failure, and 2 for a mistake in the command.`

/** What a later command needs, to ask the same recording. */
function sourceWords(file: string | undefined, { page, store }: Choice): string {
  const words = [file ?? [], page ? ['--page', String(page)] : [], store ? ['--store', store] : []]
  return words.flat().map(shellWord).join(' ')
}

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
    .configureHelp({
      subcommandTerm: (each) => `${each.name()} ${each.usage().replace('[options] ', '')}`,
    })
    .exitOverride()

  function question(usage: string, description: string, ask: Question): Command {
    const [name, ...names] = usage.split(' ')
    const command = program
      .command(name!)
      .description(description)
      .usage(['[options] [file]', ...names].join(' '))
      .argument('[file]', FILE)
      .allowExcessArguments()
      .option('--json', 'print JSON')
      .option('--store <name>', 'ask only this store')
      .option('--page <number>', PAGE, parsePage)
    return command.action(async () => {
      const words = [...command.args]
      const file = words.length && isSource(words[0]!) ? words.shift() : undefined
      // A mistake in the words is told before any file is read.
      const given = readWords(names.join(' '), words)
      const flags = command.opts<Flags & OptionValues>()
      const [seq, source] = [given.seq ?? flags.at, sourceWords(file, flags)]
      const answer = ask(await readAsked(file, flags, warn), { ...flags, ...given, seq, source })
      out(safeLines(flags.json ? jsonLines(answer.json()) : answer.lines()))
    })
  }

  question('summary', 'tell the story: the steps, the likely bugs and what to run next', summary)

  question('steps', 'list what the user did, and what happened by itself', steps)

  question(
    'why <text>',
    'trace a text on the screen to its render, value, write and step',
    why,
  ).option('--at <seq>', 'take the screen after this entry', parseSeq)

  question('writers <path>', 'list the entries that wrote a value, newest first', writers)
    .option('--at <seq>', 'take the value that was at the path after this entry', parseSeq)
    .option('--last <count>', 'only the newest', parseCount)

  question('changes <seq> [path]', 'list what an entry changed', changes).option(
    '--depth <levels>',
    'only count the changes that lie deeper',
    parseCount,
  )

  question('state [seq] [path]', 'print the state after an entry, or after the last', state).option(
    '--depth <levels>',
    'only name what lies deeper, and shorten long lists and texts',
    parseCount,
  )

  question('screen [seq]', 'print the screen as an outline of roles and text', screen)

  question(
    'log [filter...]',
    'list the entries, inputs, requests, routes and errors, oldest first',
    log,
  )
    .option('--last <count>', 'only the newest lines', parseCount)
    .option('--from <seq>', 'begin at this entry', parseSeq)
    .option('--to <seq>', 'end at this entry', parseSeq)
    .addHelpText(
      'after',
      '\nThe filter is the timeline’s. Put -- before a term that starts with -.',
    )

  question('problems', 'list what is probably wrong', problems)

  program
    .command('test')
    .description('write a Playwright test that replays the session')
    .argument('[file]', FILE)
    .requiredOption('--out <spec>', 'the file to write, such as e2e/race.spec.js')
    .option('--force', 'replace the files if they exist')
    .option('--page <number>', PAGE, parsePage)
    .action(async (source: string | undefined, flags: Choice & { out: string; force?: true }) => {
      const files = testFilesFor(flags.out, flags.force)
      const { recording } = await readAsked(source, flags, warn)
      const test = writeBrowserTest(finish(masked(recording)), files.name)
      await saveTest(files, test)
      for (const gap of test.gaps) warn(`Not replayed: ${gap}`)
      out(safeLines([`Wrote ${files.spec} and ${files.data}.`]))
    })

  program
    .command('open')
    .description('open the viewer in a browser')
    .argument('[file]', FILE)
    .option('--no-browser', 'only print the address')
    .action(async (given: string | undefined, { browser }: { browser: boolean }) => {
      const file = given ?? runningServer(warn)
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
    .usage('[options] [address] <file>')
    .argument('<address>', 'the dev server’s address; by default, this project’s')
    .argument('[file]', 'the file to write, or - for standard output')
    .option('--page <number>', PAGE, parsePage)
    .action(async (first: string, second: string | undefined, choice: Choice) => {
      if (second === undefined && addressOf(first))
        throw new UsageError('missing required argument <file>.')
      const [source, file] = second === undefined ? [runningServer(warn), first] : [first, second]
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
    .command('mcp')
    .description('serve these answers to a coding agent, over standard input and output')
    .argument('[file]', 'a recording or a dev server’s address; by default, this project’s')
    .action(async (source: string | undefined) => {
      if (source === '-') throw new UsageError('Standard input carries the protocol. Name a file.')
      // The SDK is large, and no other command should wait for it to load.
      await (await import('./mcp')).serve(source)
    })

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
