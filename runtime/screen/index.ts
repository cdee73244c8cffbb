/** Records the screen into each history that is to have it. */
import type { Status } from '../../model/messages/commands'
import type { PageOptions, Recorder } from '../recorder/recorder'
import { endLook, lookOf } from './look'
import { guardApp } from './look-guard'
import { ScreenRecorder } from './screen-recorder'

export const screenRecorders = new Map<Recorder, ScreenRecorder>()

/** `asked` has the options of everyone who wants the page watched. */
export function recordScreen(recorder: Recorder, asked: PageOptions[]): void {
  const known = screenRecorders.get(recorder)
  if (!asked.some(({ screen }) => screen) || typeof document === 'undefined') {
    screenRecorders.delete(recorder)
    recorder.beforeExport = undefined
    if (known) {
      known.stop()
      endLook(recorder.history)
      guardApp.stop()
    }
  } else {
    // First, so that the recorder hears no event of a look either.
    if (!known) guardApp.listen()
    const screen = known ?? new ScreenRecorder(recorder)
    screen.queryValues = asked.some(({ queryValues }) => queryValues)
    screenRecorders.set(recorder, screen)
    recorder.beforeExport = () => (screen.capture(), screen.files.read())
    screen.capture()
  }
  recorder.history.changed()
}

export const screenStatus = (recorder: Recorder): Pick<Status, 'look' | 'screen'> => ({
  look: lookOf(recorder.history)?.moment,
  screen: screenRecorders.get(recorder)?.isRecording,
})
