export const counter = () => ({
  namespaced: true,
  state: () => ({ count: 0 }),
  mutations: { add: (state) => (state.count += 1) },
})
