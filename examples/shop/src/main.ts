import { createApp } from 'vue'
import App from './App.vue'
import { store } from './store'
import './style.css'

store.dispatch('products/paging/first')
store.dispatch('orders/paging/first')

createApp(App).use(store).mount('#app')
