import { defineModule } from 'vuex-treeline'

type Speed = 'standard' | 'express'

/** Its `$parent` is `delivery`, but its `../` is the cart, because `delivery` is plain. */
const shipping = defineModule<{ state: { speed: Speed }; getters: { subtotal: number } }>()({
  namespaced: true,
  state: () => ({ standard: 495, express: 995, freeFrom: 6000 }),
  getters: {
    cost(state, getters) {
      const { speed } = state.$parent
      return speed === 'standard' && getters['../subtotal'] >= state.freeFrom ? 0 : state[speed]
    },
  },
})

export const delivery = defineModule({
  modules: { shipping },
  state: () => ({ speed: 'standard' as Speed }),
  mutations: {
    SET_SPEED(state, speed: Speed) {
      state.speed = speed
    },
  },
})
