import { createPinia } from 'pinia'
import { createApp } from 'vue'
import GesturesApp from './GesturesApp.vue'

// As with Mock Service Worker, the app starts once a worker has its requests.
await navigator.serviceWorker.register('/worker.js')
if (!navigator.serviceWorker.controller)
  await new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve))

// Before there is any store.
const settings = await (await fetch(`/api/settings?_=${Date.now()}`)).text()
createApp(GesturesApp, { settings }).use(createPinia()).mount('#app')
