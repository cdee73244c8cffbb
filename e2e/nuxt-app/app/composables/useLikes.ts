export function useLikes() {
  const likes = ref(0)
  const like = () => likes.value++
  return { likes, like }
}
