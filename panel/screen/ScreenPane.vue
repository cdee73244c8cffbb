<script setup lang="ts">
import { useElementSize, useIntervalFn } from '@vueuse/core'
import { computed, onMounted, onScopeDispose, shallowRef, useTemplateRef, watch } from 'vue'
import { ROOT, type ScreenNode } from '../../model/format/screen'
import { Player } from '../../runtime/screen/player'
import { usePanel } from '../panel-state'
import { panePlayer } from './screen-state'

const ASK_MS = 2000

const panel = usePanel()
const stage = useTemplateRef('stage')
const player = new Player(true)
const root = shallowRef<ScreenNode>()
const room = useElementSize(useTemplateRef('area'))
const frame = computed(() => panel.moment.value?.frame ?? panel.recording().screen.newest)

const scale = computed(() => {
  const [width, height] = root.value?.size ?? [800, 600]
  return Math.min(1, room.width.value / width, room.height.value / height)
})
const offset = computed(() => (room.width.value - scale.value * (root.value?.size?.[0] ?? 800)) / 2)

panePlayer.value = player
onScopeDispose(() => {
  player.picker.cancel()
  if (panePlayer.value === player) panePlayer.value = undefined
})

function draw(): void {
  const { screen } = panel.recording()
  root.value = player.show(screen, frame.value) ?? screen.nodeAt(ROOT, frame.value)
}

onMounted(() => {
  stage.value!.append(player.frame)
  draw()
})
watch([frame, panel.current, () => panel.recording().screen.files.length], draw)

// A pane loads nothing by address, so a live page has to send its images and fonts.
let askedAt = -1
function askForFiles(): void {
  const { newest } = panel.recording().screen
  if (panel.status.value?.screen && newest !== askedAt)
    void panel.picked.value!.send({ command: 'readScreenFiles' }).catch(() => {})
  askedAt = newest
}
useIntervalFn(askForFiles, ASK_MS, { immediateCallback: true })
</script>

<template>
  <section class="pane" aria-label="Screen">
    <div class="bar">
      <span class="mono ellipsis">{{ root?.url }}</span>
      <span class="spacer" />
      <span v-if="root?.size" class="muted">
        {{ root.size.join(' × ') }} at {{ Math.round(scale * 100) }}%
      </span>
    </div>
    <div ref="area" class="room">
      <div
        ref="stage"
        class="stage"
        :class="{ hidden: !root || root.missing }"
        :style="{ transform: `translateX(${offset}px) scale(${scale})` }"
      />
      <p v-if="!root || root.missing" class="empty">
        This moment has no recorded screen. {{ root?.missing }}
      </p>
    </div>
  </section>
</template>

<style scoped>
.bar {
  padding: 0 8px;
  white-space: nowrap;
}

.room {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: clip;
  background: #8882;
}

.stage {
  position: absolute;
  transform-origin: 0 0;
}

.hidden {
  visibility: hidden;
}
</style>
