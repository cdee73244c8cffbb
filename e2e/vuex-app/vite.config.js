import treeline from 'vuex-treeline/vite'

export default { plugins: [treeline()], base: '/shop/' }
