export const tips = {
  namespaced: true,
  state: () => ({ count: 0 }),
  mutations: { add: (state) => (state.count += 1) },
}
