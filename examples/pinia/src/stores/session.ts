import { acceptHMRUpdate, defineStore } from 'pinia'
import { logIn, type Member } from '../api'

export const useSessionStore = defineStore('session', {
  state: () => ({ token: null as string | null, member: null as Member | null }),
  actions: {
    async login(email: string, password: string) {
      const { token, member } = await logIn(email, password)
      this.token = token
      this.member = member
    },
    logout() {
      this.$reset()
    },
  },
  persist: true,
})

import.meta.hot?.accept(acceptHMRUpdate(useSessionStore, import.meta.hot))
