// @vitest-environment happy-dom
import { createPinia, defineStore } from 'pinia'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createApp } from 'vue'
import attach from '.'
import { openRecording } from '../open-recording'
import { attachedTo } from '../record'
import { ATTACHMENT } from './attachment'

test('an app that starts after attaching has its first request recorded', async () => {
  const network = async () => ({ status: 200 })
  vi.stubGlobal('fetch', network)
  onTestFinished(() => void vi.unstubAllGlobals())
  attach(() => {})

  const pinia = createPinia()
  createApp({}).use(pinia)
  const useUser = defineStore('user', { actions: { load: () => fetch('/me') } })
  await useUser(pinia).load()

  const { entries, events } = openRecording(attachedTo(pinia).handle.export())
  window[ATTACHMENT].detach()
  const { seq } = entries.find(({ type }) => type === 'user/load')
  expect(events).toMatchObject([{ kind: 'request', url: '/me', cause: seq }])
  expect(fetch).toBe(network)
})
