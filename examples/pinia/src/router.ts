import { createRouter, createWebHashHistory } from 'vue-router'
import BookView from './views/BookView.vue'
import CatalogView from './views/CatalogView.vue'
import ShelfView from './views/ShelfView.vue'

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', component: CatalogView },
    { path: '/books/:id', component: BookView, props: ({ params }) => ({ id: Number(params.id) }) },
    { path: '/shelf', component: ShelfView },
    { path: '/:rest(.*)', redirect: '/' },
  ],
})
