/** Recording the screen must replace no setter, add no node, and leave a canvas its choice of context. */
export default async (log) => {
  const isNative = (owner, name) => {
    const { set, value } = Object.getOwnPropertyDescriptor(owner.prototype, name)
    return String(set ?? value).includes(`${name}() { [native code] }`)
  }
  log(isNative(HTMLInputElement, 'value'), isNative(CSSStyleSheet, 'insertRule'))
  log(isNative(Element, 'attachShadow'), isNative(CSSStyleDeclaration, 'setProperty'))

  const heard = []
  const observer = new MutationObserver((records) =>
    heard.push(records.map(({ type, target }) => `${type} ${target.nodeName}`).join()),
  )
  observer.observe(document, { subtree: true, childList: true, attributes: true })
  const form = document.body.appendChild(document.createElement('form'))
  form.innerHTML = '<input name="localName"><canvas></canvas><style>p { color: red }</style>'
  form.elements[0].value = 'typed'
  await new Promise((recorded) => setTimeout(recorded, 400))
  log(heard, window.length, !!form.querySelector('canvas').getContext('bitmaprenderer'))
  observer.disconnect()
  form.remove()
}
