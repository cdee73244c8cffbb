import { computed, inject, provide, type ComputedRef, type InjectionKey, type Ref } from 'vue'
import { shallowRef, watch } from 'vue'
import type { Subject } from '../panel-state'

const key: InjectionKey<ComputedRef<Subject>> = Symbol('way back')

/** From a value or a getter, back leads to where it was opened. From an entry, to the module. */
export function provideWayBack(subject: Ref<Subject>): void {
  const isAside = ({ is }: Subject): boolean => is === 'value' || is === 'getter'
  const origin = shallowRef<Subject>({ is: 'module' })
  watch(subject, (next) => isAside(next) || (origin.value = next), { immediate: true })
  provide(
    key,
    computed((): Subject => (isAside(subject.value) ? origin.value : { is: 'module' })),
  )
}

export const useWayBack = (): ComputedRef<Subject> => inject(key)!
