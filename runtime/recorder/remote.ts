import type { Job } from '../../model/job'
import type { Command, CommandName, CommandResult, Status } from '../../model/messages/commands'
import type { Bookmark, Part, RecordingInfo } from '../../model/recording/parts'

/** A recorder as the agent sees it. All that comes out of it has been redacted. */
export interface Remote {
  info(): RecordingInfo
  status(): Status
  /** Reads on from a bookmark, or from the baseline when it has none that is still held. */
  read(from?: Bookmark): Reader
  /** Called synchronously and often when there is more to read or a new status: only set a timer. */
  onChange(listener: () => void): () => void
  /** Throws an error whose message is fit for the panel. */
  perform<Name extends Exclude<CommandName, 'sourceMap'>>(
    command: Command<Name>,
  ): Job<CommandResult<Name>>
  /** Whether a recorded trace names this script. */
  traced(script: string): boolean
  /** The last panel has closed: back to the present, with no breakpoints and no traces. */
  release(): void
  readonly stopped: boolean
}

export interface Reader {
  /**
   * The next part, of about `maxBytes` unless one node or event is larger; undefined when caught
   * up. It starts again with `begin` if history was rewritten or eviction overtook it.
   */
  next(maxBytes: number): Part | undefined
}
