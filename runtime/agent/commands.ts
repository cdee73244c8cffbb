/** What a panel may ask of a recorder. Each error's message is fit to show. */
import type { Slot } from '../../model/format/values'
import type { Job } from '../../model/job'
import type { Command, CommandName, CommandResult, Loss } from '../../model/messages/commands'
import { watchPage } from '../page'
import { outline } from '../page/outline'
import { findUnseen } from '../recorder/capture/unseen'
import { readGetters } from '../recorder/outbound/getter-readings'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { checkRecording, checkState, setState } from '../recorder/rewrite/load'
import { endLook, look } from '../screen/look'
import { breakOnWrite } from './break-on-write'
import { call, callAgain, replayAction } from './calls'
import { sendToConsole } from './console'
import { edit } from './edit'
import { componentReads, getterReaders, pick, valueReaders } from './page-commands'

function requirePresent({ mode }: Recorder): void {
  if (mode.cursor !== null)
    throw new Error(
      'The app is in the past. Go back to the present, or continue from here, to change its state.',
    )
}

/** A loss may name the app's own keys. */
const redacted = ({ encoder }: Reader, losses: Loss[]): Loss[] =>
  losses.map(({ reason, paths, count, kept }) => ({
    reason: encoder.text(reason),
    paths: paths.map((path) => encoder.text(path)),
    count,
    kept: kept?.map(
      (slot) =>
        ({ ...slot, key: typeof slot.key === 'string' ? encoder.key(slot.key) : slot.key }) as Slot,
    ),
  }))

type Answer = CommandResult<CommandName>

async function readPlaces({ history, places }: Recorder, seqs: number[]): Promise<Answer> {
  const entries = seqs.flatMap((seq) => history.entry(seq) ?? [])
  await Promise.all(entries.map((entry) => places.settled(entry)))
  return entries.flatMap(({ seq, details }) =>
    details?.places ? { seq, places: details.places } : [],
  )
}

/** `signal` ends a command that waits for the user. */
export function* perform(
  recorder: Recorder,
  reader: Reader,
  command: Command,
  signal: AbortSignal,
): Job<Answer | Promise<Answer>> {
  const { journal, travel } = recorder
  recorder.checkRunning()
  travel.visits.showCursor()
  switch (command.command) {
    case 'look':
      travel.goTo(null)
      look(recorder.history, command.moment)
      break
    case 'travel': {
      endLook(recorder.history)
      // The scan before a first step back costs what the state does, so the page draws meanwhile.
      const unseen =
        recorder.mode.cursor === null && (yield* findUnseen(recorder.history, recorder.graph))
      recorder.travelTo(command.seq, {
        watchers: command.watchers,
        frame: command.frame,
        byPanel: true,
        scanned: unseen && unseen.length === 0,
      })
      break
    }
    case 'resume':
      endLook(recorder.history)
      travel.goTo(null)
      break
    case 'continueFromHere':
    case 'clear':
      recorder[command.command]()
      break
    case 'pause':
      recorder.pause(command.paused)
      break
    case 'scan':
      journal.scan()
      return recorder.history.newest
    case 'replay':
      return recorder.replay(command.skip)
    case 'checkLoad':
      return redacted(reader, yield* checkRecording(recorder, yield* recorder.read(command.file)))
    case 'checkState':
      requirePresent(recorder)
      return redacted(reader, yield* checkState(recorder, command.state))
    case 'load':
      yield* recorder.load(command.file, { partial: true })
      break
    case 'setState':
      requirePresent(recorder)
      yield* setState(recorder, command.state)
      break
    case 'call':
      call(recorder, reader, command)
      break
    case 'callAgain':
      callAgain(recorder, reader, command.seq)
      break
    case 'replayAction':
      return replayAction(recorder, command.seq)
    case 'editValues':
      requirePresent(recorder)
      edit(recorder, reader, command.steps)
      break
    case 'toConsole':
      return travel.visits.asShown(() => sendToConsole(recorder, reader, command.target))
    case 'readGetters':
      return travel.visits.asShown(() => readGetters(recorder, reader, command))
    case 'qualify': {
      const { module, kind, name } = command
      return recorder.stores.ask(module, (store, own) => store.qualify?.(own, kind, name)) ?? null
    }
    case 'redact':
      recorder.redact(command)
      break
    case 'resend':
      reader.restart()
      break
    case 'setTraces':
      recorder.setTraces(command.on)
      break
    case 'breakOnWrite':
      breakOnWrite(recorder, reader, command.path, command.on)
      break
    case 'readPlaces':
      return readPlaces(recorder, command.seqs)
    case 'watchPage':
      watchPage(recorder, 'panel', command)
      break
    case 'readScreenFiles':
      return Promise.resolve(recorder.beforeExport?.()).then(() => null)
    case 'outline':
      outline(command.instances)
      break
    case 'pickElement':
      return pick(recorder, reader, signal)
    case 'componentReads':
      return componentReads(recorder, reader, command.instance)
    case 'valueReaders':
      return valueReaders(recorder, reader, command.path)
    case 'getterReaders':
      return getterReaders(recorder, command.type)
  }
  recorder.history.changed()
  return null
}
