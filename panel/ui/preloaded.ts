import { defineAsyncComponent, onMounted, shallowRef, type Component, type Ref } from 'vue'

/**
 * A component that is too large for the first draw, and is fetched just after it. It then opens at
 * once, so what the user types next is not lost.
 */
export function usePreloaded<Loaded extends Component>(
  load: () => Promise<{ default: Loaded }>,
): Ref<Loaded> {
  const component = shallowRef(defineAsyncComponent(load)) as Ref<Loaded>
  onMounted(async () => (component.value = (await load()).default))
  return component
}
