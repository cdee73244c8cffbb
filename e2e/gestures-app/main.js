import { createPinia } from 'pinia'
import { createApp } from 'vue'
import GesturesApp from './GesturesApp.vue'

// Before there is any store.
const settings = await (await fetch(`/api/settings?_=${Date.now()}`)).text()
createApp(GesturesApp, { settings }).use(createPinia()).mount('#app')
