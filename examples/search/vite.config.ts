import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import treeline from 'vuex-treeline/vite'
import { mockApi } from './mock-api.ts'

export default defineConfig({ plugins: [vue(), mockApi(), treeline()] })
