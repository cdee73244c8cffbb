import { ref } from 'vue'

const opened = ref(0)
function pass(value) {
  opened.value++
  return value
}

export default async (log) => {
  const frame = Object.assign(document.createElement('iframe'), { src: '/cases/parts/frame.html' })
  const said = new Promise((resolve) =>
    addEventListener('message', ({ data }) => data.said && resolve(data.said)),
  )
  document.body.append(frame)
  log(await said)

  const foreign = frame.contentWindow.Promise.resolve('from the frame')
  log(pass(foreign) === foreign, await foreign.then((text) => text.length))
  frame.remove()
}
