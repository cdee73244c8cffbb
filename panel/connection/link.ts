/** The panel's conversation with one load of one frame. */
import type { JobOptions } from '../../model/job'
import { Channel } from '../../model/messages/channel'
import type { Command, CommandName, CommandResult } from '../../model/messages/commands'
import { checkResult, readPageLine, toLine, type PageLine } from '../../model/messages/lines'
import type { Packet } from '../../model/messages/messages'

export type StoreLine = Extract<PageLine, { store: number }>

interface Asked {
  command: Command
  resolve(result: unknown): void
  reject(error: unknown): void
  onProgress?: JobOptions['onProgress']
}

export class Link {
  private readonly channel: Channel
  /** How many packets have come. */
  heard = 0
  private outbox = ''
  private readonly asked = new Map<number, Asked>()
  private nextId = 0

  constructor(
    readonly stream: number,
    send: (packet: Packet) => void,
    /** Undefined for a line that cannot be read: whatever follows it cannot be trusted. */
    private readonly onLine: (line: StoreLine | undefined) => void,
  ) {
    const read = (): string => [this.outbox, (this.outbox = '')][0]!
    this.channel = new Channel({ send, read, receive: (text) => this.receive(text) })
  }

  take(packet: Packet): void {
    this.heard++
    this.channel.take(packet)
    this.flush()
  }

  ask<Name extends CommandName>(
    store: number,
    given: Command<Name>,
    { signal, onProgress }: JobOptions = {},
  ): Promise<CommandResult<Name>> {
    const command = given as Command
    const id = this.nextId++
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted()
      this.asked.set(id, { command, resolve, reject, onProgress })
      // The page's answer says whether the cancel came in time.
      signal?.addEventListener('abort', () => {
        const asked = this.asked.get(id)
        if (asked) asked.reject = () => reject(signal.reason)
        this.flush(toLine({ is: 'cancel', id }))
      })
      this.flush(toLine({ is: 'command', id, store, command }))
    })
  }

  close(): void {
    this.channel.close()
    this.asked.forEach(({ reject }) => reject(new Error('The page went away before it answered.')))
    this.asked.clear()
  }

  private flush(line = ''): void {
    this.outbox += line
    while (this.channel.pump());
  }

  private receive(text: string): void {
    const line = readPageLine(text)
    if (!line || 'store' in line) return this.onLine(line)
    const asked = this.asked.get(line.id)
    if (line.is === 'progress') return asked?.onProgress?.(line.progress)
    this.asked.delete(line.id)
    try {
      if (line.error !== undefined) throw new Error(line.error)
      asked?.resolve(checkResult(asked.command.command, line.result))
    } catch (error) {
      asked?.reject(error)
    }
  }
}
