/** Lays a recorded screen over the live page, which goes on underneath and hears nothing of it. */
import type { ScreenLog } from '../../model/replica/screen-log'
import { element, keepPopoverOpen } from '../element'
import { guardApp } from './look-guard'
import { Player } from './player'
import { Sign } from './sign'

const FULL = 'all:initial;display:block;position:fixed;inset:0;width:100%;height:100%'
/** It can scroll by a pixel, and so keeps the wheel from scrolling the live page. */
const DIALOG = `${FULL};background:#444;overflow:hidden auto;overscroll-behavior:contain;scrollbar-width:none`

export class Cover {
  readonly player = new Player(false)
  /** A popover, as no z-index reaches over the app's dialogs. */
  private readonly host = element('treeline-look', { style: FULL, popover: 'manual' })
  private readonly dialog = element('dialog', { style: DIALOG })
  private readonly sign = new Sign()
  private size = [0, 0]

  constructor(private readonly goBack: () => void) {
    const { host, dialog, sign, player } = this
    const stage = element('div', { style: 'position:sticky;top:0;height:0' }, player.frame)
    dialog.append(element('div', { style: 'height:calc(100% + 1px)' }, stage), sign.host)
    host.attachShadow({ mode: 'open' }).append(dialog)
    keepPopoverOpen([sign.button])
    player.picker.onEscape = goBack
    guardApp.begin((event) => this.handle(event))
    addEventListener('resize', this.fit)
    document.documentElement.append(host)
    host.showPopover()
  }

  show(log: ScreenLog, frame: number): void {
    const root = this.player.show(log, frame)
    this.size = root?.size ?? this.size
    this.sign.say(`Treeline is showing the past: ${root?.url ?? ''}`)
    this.fit()
  }

  remove(): void {
    removeEventListener('resize', this.fit)
    this.player.picker.cancel()
    guardApp.end(() => {
      this.dialog.close()
      this.host.remove()
    })
  }

  private readonly fit = (): void => {
    const scale = Math.min(1, innerWidth / this.size[0]!, innerHeight / this.size[1]!)
    this.player.frame.style.transform = scale < 1 ? `scale(${scale})` : ''
  }

  private handle(event: Event): void {
    const isOnButton = event.composedPath().includes(this.sign.button)
    if (isOnButton && event.type === 'mousedown') event.preventDefault()
    if (isOnButton && event.type === 'click') return this.goBack()
    if (event.type === 'keydown' && (event as KeyboardEvent).key === 'Escape') return this.goBack()
    // The pointer reaches past the cover only if a modal dialog of the app's has made that inert.
    if (
      event.type !== 'pointermove' ||
      event.target === this.host ||
      !document.querySelector(':modal')
    )
      return
    this.dialog.close()
    this.dialog.showModal()
  }
}
