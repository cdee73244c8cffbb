import { createPinia } from 'pinia'
import persistedState from 'pinia-plugin-persistedstate'
import { createApp } from 'vue'
import { treelinePinia } from 'vuex-treeline/devtools'
import App from './App.vue'
import { router } from './router'
import './style.css'

const pinia = createPinia()
if (import.meta.env.DEV) pinia.use(treelinePinia({ name: 'library' }))
pinia.use(persistedState)

createApp(App).use(pinia).use(router).mount('#app')
