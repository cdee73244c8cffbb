// Nuxt reads this file to order its plugins, so it is shipped as it is written.
import { defineNuxtPlugin } from '#app'
import treeline from 'virtual:treeline'

export default defineNuxtPlugin({
  name: 'treeline',
  // After the payload has been revived, and before the app's own plugins.
  enforce: 'pre',
  setup(nuxtApp) {
    treeline.nuxt(nuxtApp)
  },
})
