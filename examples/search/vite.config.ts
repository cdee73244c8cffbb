import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import treeline from 'vuex-treeline/vite'

export default defineConfig({ plugins: [vue(), treeline()] })
