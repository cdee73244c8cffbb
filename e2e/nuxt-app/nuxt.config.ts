export default defineNuxtConfig({
  modules: ['@pinia/nuxt', 'vuex-treeline/nuxt'],
  treeline: { redact: /secret/ },
  devtools: { enabled: false },
  compatibilityDate: '2025-07-15',
})
