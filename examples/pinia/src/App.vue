<script setup lang="ts">
import { watch } from 'vue'
import { RouterLink, RouterView, useRouter } from 'vue-router'
import logo from './logo.svg'
import { useNoticesStore } from './stores/notices'
import { useSessionStore } from './stores/session'
import { useShelfStore } from './stores/shelf'

const shelf = useShelfStore()
const notices = useNoticesStore()
const session = useSessionStore()
const router = useRouter()

watch(
  () => session.token,
  (token) => !token && router.currentRoute.value.path === '/club' && router.push('/sign-in'),
)
</script>

<template>
  <header>
    <h1><img :src="logo" alt="" width="32" height="32" /> Night Owl Library</h1>
    <nav aria-label="Sections">
      <RouterLink to="/">Catalog</RouterLink>
      <RouterLink to="/shelf">My shelf ({{ shelf.loans.length }})</RouterLink>
      <RouterLink to="/club">Book club</RouterLink>
      <button v-if="session.token" @click="session.logout()">Sign out</button>
      <RouterLink v-else to="/sign-in">Sign in</RouterLink>
    </nav>
  </header>
  <main><RouterView /></main>
  <p v-if="notices.message" class="notice" role="status">
    {{ notices.message }} <button @click="notices.$reset()">Dismiss</button>
  </p>
</template>

<style scoped>
header,
main {
  max-width: 60rem;
  margin: auto;
  padding: 1rem 1.25rem;
}

header,
h1,
nav,
.notice {
  display: flex;
  flex-wrap: wrap;
  gap: 0.6rem;
  align-items: center;
  justify-content: space-between;
}

h1 {
  font-size: 1.4rem;
}

nav a {
  padding: 0.35rem 0.9rem;
  border-radius: 2rem;
}

nav a[aria-current] {
  color: var(--accent);
  background: var(--wash);
}

.notice {
  position: fixed;
  inset: auto 1rem 1rem auto;
  padding: 0.6rem 0.6rem 0.6rem 1rem;
  border: 1px solid var(--accent);
  border-radius: 0.8rem;
  background: var(--card);
  box-shadow: 0 6px 24px #0003;
}
</style>
