<template>
  <button @click="add">Add {{ $store.state.count }}</button>
</template>

<script>
export default {
  methods: {
    add() {
      this.$store.commit('add', 'first')
    },
  },
}
</script>
