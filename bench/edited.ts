/** Runs a module's code as the Vite plugin would serve it, or as it is. */
import { compileFunction } from 'node:vm'
import * as Vue from 'vue'
import { start } from '../runtime/vite-client'
import { transform } from '../tools/transform'

/** Gives the default export. The first line imports from Vue. */
export function evaluate<Exported>(source: string, isEdited: boolean): Exported {
  let code = source
  if (isEdited) {
    Object.assign(globalThis, { document: {} })
    Object.assign(globalThis, { __treeline: start({}, undefined, '') })
    code = transform(code, 'App.js', {
      isApp: true,
      hotUpdates: false,
      refs: { file: 'App' },
    })!.code
  }
  const body = code.replace(/^.*import (.*) from 'vue'/, 'const $1 = Vue')
  return compileFunction(body.replace('export default', 'return'), ['Vue'])(Vue) as Exported
}
