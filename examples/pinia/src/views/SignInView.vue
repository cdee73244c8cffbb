<script setup lang="ts">
import { ref } from 'vue'
import { useRouter } from 'vue-router'
import { getReminder } from '../api'
import { useSessionStore } from '../stores/session'

const session = useSessionStore()
const router = useRouter()

const email = ref('')
const password = ref('')
const busy = ref(false)
const problem = ref('')
const reminder = ref('')

async function submit() {
  busy.value = true
  problem.value = ''
  try {
    await session.login(email.value, password.value)
    await router.push('/club')
  } catch (error) {
    problem.value = (error as Error).message
  } finally {
    busy.value = false
  }
}

async function remind() {
  reminder.value = (await getReminder()).message
}
</script>

<template>
  <form class="card stack" @submit.prevent="submit">
    <h2>Members’ entrance</h2>
    <p class="quiet">Anyone may borrow. The book club is for members.</p>
    <label>Email <input v-model="email" type="email" autocomplete="username" required /></label>
    <label>
      Password
      <input v-model="password" type="password" autocomplete="current-password" required />
    </label>
    <p v-if="problem" role="alert">{{ problem }}</p>
    <button class="primary" :disabled="busy">Sign in</button>
    <p v-if="reminder" class="quiet">{{ reminder }}</p>
    <button v-else type="button" @click="remind">Show the demo account</button>
  </form>
</template>

<style scoped>
form {
  max-width: 24rem;
  margin: 1rem auto;
}
</style>
