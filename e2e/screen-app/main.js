import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'

/** What an app's earliest listeners hear, as those of a menu or a focus trap are. */
window.heard = []
const TYPES = 'pointerdown pointerup pointerout mousemove click keydown wheel focusin focusout'
for (const type of TYPES.split(' ')) addEventListener(type, () => window.heard.push(type), true)

customElements.define(
  'count-badge',
  class extends HTMLElement {
    static observedAttributes = ['count']
    sheet = new CSSStyleSheet()
    constructor() {
      super()
      this.attachShadow({ mode: 'open' }).adoptedStyleSheets = [this.sheet]
    }
    attributeChangedCallback(_name, _old, count) {
      this.shadowRoot.innerHTML = `<b>Badge ${count}</b>`
      this.sheet.replaceSync(`b { background: hsl(${count * 90} 90% 60%); padding: 0 40px }`)
    }
  },
)

createApp(App).use(createPinia()).mount('#app')
