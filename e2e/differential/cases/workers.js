import classicText from './parts/classic.js?raw'
import classicUrl from './parts/classic.js?url'
import ModuleWorker from './parts/module.js?worker'
import moduleUrl from './parts/module.js?url'
import { add } from './parts/sums.js'
import workletUrl from './parts/worklet.js?url'

const heard = (port) =>
  new Promise((resolve, reject) => {
    port.onmessage = ({ data }) => resolve(data)
    port.onerror = ({ message }) => reject(new Error(`It did not run: ${message}`))
  })

function ask(worker) {
  worker.postMessage(2)
  return heard(worker).finally(() => worker.terminate())
}

async function askService(url, type) {
  const registration = await navigator.serviceWorker.register(url, { type })
  const { port1, port2 } = new MessageChannel()
  ;(registration.installing ?? registration.waiting ?? registration.active).postMessage(3, [port2])
  await heard(port1)
  return registration.unregister()
}

const fromText = (text) => new Worker(URL.createObjectURL(new Blob([text])))

export default async (log) => {
  log(classicText, await add(1))
  log(await ask(new Worker(new URL('./parts/classic.js', import.meta.url))))
  log(await ask(new Worker(new URL('./parts/typed.ts', import.meta.url))))
  log(await ask(new Worker(classicUrl)))
  log(await ask(fromText(`importScripts('${new URL(classicUrl, location.href)}')`)))
  log(await ask(new Worker(new URL('./parts/module.js', import.meta.url), { type: 'module' })))
  log(await ask(new ModuleWorker()))
  const sentAsText = async ({ data }) => postMessage(await Promise.resolve(data).then(String))
  log(await ask(fromText(`onmessage = ${sentAsText}`)))
  log(await heard(new SharedWorker(classicUrl).port))
  log(await askService(classicUrl, 'classic'), await askService(moduleUrl, 'module'))

  const audio = new OfflineAudioContext(1, 128, 44_100)
  await audio.audioWorklet.addModule(workletUrl)
  log(await heard(new AudioWorkletNode(audio, 'sums').port))
}
