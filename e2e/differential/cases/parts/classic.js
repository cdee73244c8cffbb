// It has no import or export, and is loaded as a classic script in several ways.
var answer = async function () {
  return await Promise.resolve(typeof this).then((kind) => `this is ${kind}`)
}
if (typeof document === 'undefined') {
  onmessage = async (event) => (event.ports[0] ?? self).postMessage(await answer())
  self.onconnect = async ({ ports }) => ports[0].postMessage(await answer())
}
