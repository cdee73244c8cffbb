/** Canvases and videos as pictures, and what a script's animations have left in force. */
import { BLANK_CANVAS, type NodeFacts } from '../../model/format/screen'
import { attempt } from '../../model/attempt'
import { element } from '../element'
import { Allowance } from './allowance'

type Drawn = HTMLCanvasElement | HTMLVideoElement

/** Comparing copies of this size tells of a change for a fraction of what a picture costs. */
const SAMPLE = 96

/** A copy, as reading the app's own canvas often would make the browser draw it without the GPU. */
function copyOf(drawn: Drawn, width: number, height: number): CanvasRenderingContext2D {
  const context = element('canvas', { width, height }).getContext('2d')!
  context.imageSmoothingQuality = 'high'
  context.drawImage(drawn, 0, 0, width, height)
  return context
}

export class Pictures {
  private readonly samples = new WeakMap<Drawn, Uint32Array>()
  private readonly allowance = new Allowance()

  /** Has no `picture` if that is as it was, or has to wait. */
  read(drawn: Drawn): NodeFacts {
    const isVideo = 'videoWidth' in drawn
    const size: [number, number] = isVideo
      ? [drawn.videoWidth, drawn.videoHeight]
      : [drawn.width, drawn.height]
    const without = (missing: string): NodeFacts => {
      this.samples.delete(drawn)
      return { size: isVideo && !size[0] ? [300, 150] : size, picture: '', missing }
    }
    if (size.includes(0)) return without(isVideo ? 'A video' : '')
    const read = attempt(() => copyOf(drawn, SAMPLE, SAMPLE).getImageData(0, 0, SAMPLE, SAMPLE))
    if ('error' in read) return without('A picture from another origin')
    const sample = new Uint32Array((read.value as ImageData).data.buffer)
    // A WebGL canvas is blank once it has been shown, unless its app asked to keep the drawing.
    if (!sample.some(Boolean)) return without(BLANK_CANVAS)
    const isSame = this.samples.get(drawn)?.every((pixel, at) => pixel === sample[at])
    if (isSame || this.allowance.wait) return { size }
    this.samples.set(drawn, sample)
    const picture = this.allowance.spend(() =>
      copyOf(drawn, ...size).canvas.toDataURL(isVideo ? 'image/jpeg' : 'image/png'),
    )
    return { size, picture, missing: '' }
  }

  /** For a canvas that comes back into the page, and so is a new node. */
  forget(drawn: Drawn): void {
    this.samples.delete(drawn)
  }
}

const NOT_PROPERTIES = ['offset', 'computedOffset', 'easing', 'composite']

/** The declarations of each element that a finished or paused `animate()` still styles. */
export function readAnimated(root: DocumentOrShadowRoot, found: Map<Element, string>): void {
  for (const animation of root.getAnimations?.() ?? []) {
    const effect = animation.effect as KeyframeEffect | null
    const isFromCss = 'animationName' in animation || 'transitionProperty' in animation
    if (isFromCss || animation.playState === 'running' || !effect?.target || effect.pseudoElement)
      continue
    const style = getComputedStyle(effect.target)
    const declarations = [...new Set(effect.getKeyframes().flatMap(Object.keys))]
      .filter((name) => !NOT_PROPERTIES.includes(name))
      .map((name) => (name.startsWith('--') ? name : name.replace(/[A-Z]/g, '-$&').toLowerCase()))
      .map((name) => `${name}:${style.getPropertyValue(name)}!important;`)
    found.set(effect.target, (found.get(effect.target) ?? '') + declarations.join(''))
  }
}
