/** Canvases and videos as pictures, and what a script's animations have left in force. */
import { BLANK_CANVAS, type NodeFacts } from '../../model/format/screen'
import { attempt } from '../attempt'

type Drawn = HTMLCanvasElement | HTMLVideoElement

/** A WebGL canvas is blank once it has been shown, unless its app asked to keep the drawing. */
const blanks = new Map<string, string>()

function encode(width: number, height: number, drawn?: Drawn): string {
  // A copy, as reading the app's own canvas often would make the browser draw it without the GPU.
  const copy = Object.assign(document.createElement('canvas'), { width, height })
  const context = copy.getContext('2d')!
  if (drawn) context.drawImage(drawn, 0, 0)
  return copy.toDataURL(drawn && 'videoWidth' in drawn ? 'image/jpeg' : 'image/png')
}

export function readPicture(drawn: Drawn): NodeFacts {
  const isVideo = 'videoWidth' in drawn
  const size: [number, number] = isVideo
    ? [drawn.videoWidth, drawn.videoHeight]
    : [drawn.width, drawn.height]
  if (size.includes(0)) return { picture: '', missing: isVideo ? 'A video' : '' }
  const read = attempt(() => encode(...size, drawn))
  if ('error' in read) return { size, picture: '', missing: 'A picture from another origin' }
  const key = String(size)
  if (!blanks.has(key)) {
    blanks.clear()
    blanks.set(key, encode(...size))
  }
  return read.value === blanks.get(key)
    ? { size, picture: '', missing: BLANK_CANVAS }
    : { size, picture: read.value as string, missing: '' }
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
