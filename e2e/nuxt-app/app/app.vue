<script setup lang="ts">
const basket = useBasket()
await callOnce(() => basket.add('moss'))
const { likes, like } = useLikes()
const user = useState('user', () => ({ name: 'Ada', secret: 'hunter2-hunter2' }))
const { data: side, refresh } = await useAsyncData('side', async () =>
  import.meta.server ? 'server' : 'client',
)
const ready = ref(false)
onMounted(() => (ready.value = true))
</script>

<template>
  <p role="status">{{ basket.plants.join() }} {{ likes }} {{ user.name }} {{ side }}</p>
  <fieldset :disabled="!ready">
    <button @click="basket.add('fern')">Add</button>
    <button @click="like()">Like</button>
    <button @click="user.name = 'Bo'">Rename</button>
    <button @click="refresh()">Refresh</button>
  </fieldset>
</template>
