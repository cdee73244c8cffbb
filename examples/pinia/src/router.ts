import { createRouter, createWebHashHistory } from 'vue-router'
import { useSessionStore } from './stores/session'
import BookView from './views/BookView.vue'
import CatalogView from './views/CatalogView.vue'
import ClubView from './views/ClubView.vue'
import ShelfView from './views/ShelfView.vue'
import SignInView from './views/SignInView.vue'

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', component: CatalogView },
    { path: '/books/:id', component: BookView, props: ({ params }) => ({ id: Number(params.id) }) },
    { path: '/shelf', component: ShelfView },
    {
      path: '/club',
      component: ClubView,
      beforeEnter: () => !!useSessionStore().token || '/sign-in',
    },
    { path: '/sign-in', component: SignInView },
    { path: '/:rest(.*)', redirect: '/' },
  ],
})
