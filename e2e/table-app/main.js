import { createPinia } from 'pinia'
import { createApp, h } from 'vue'
import { createRouter, createWebHistory, RouterView } from 'vue-router'
import OrderDetails from './OrderDetails.vue'
import OrderTable from './OrderTable.vue'

const routes = [
  { path: '/', component: OrderTable },
  { path: '/orders/:id', component: OrderDetails, props: true },
]

createApp({ render: () => h(RouterView) })
  .use(createPinia())
  .use(createRouter({ history: createWebHistory(), routes }))
  .mount('#app')
