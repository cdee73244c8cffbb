import { computed, shallowRef, type Ref } from 'vue'
import type { GetterReading } from '../../model/messages/commands'
import type { PanelState } from '../panel-state'
import { useLatest } from '../ui/job'

const REST_MS = 120

export interface Readings {
  /** By type. Empty for a recording that is not live. */
  readings: Readonly<Ref<Map<string, GetterReading>>>
  run(types: string[]): Promise<void>
}

/** The values that the app itself computed. Asking runs no getter. */
export function useGetterReadings(panel: PanelState, types: () => string[]): Readings {
  const readings = shallowRef(new Map<string, GetterReading>())
  /** What the user ran, for a store that cannot be asked, until the state moves on. */
  let ran = { at: -1, readings: new Map<string, GetterReading>() }

  async function refresh(): Promise<void> {
    const picked = panel.picked.value
    const before = readings.value
    const held = [...before.values()].flatMap(({ stamp }) => stamp ?? [])
    const all =
      picked?.origin === 'live' && types().length
        ? await picked
            .send({ command: 'readGetters', types: types(), run: false, held })
            .catch(() => [])
        : []
    const known = (reading: GetterReading): GetterReading => {
      const { type, status, at, stamp, value } = reading
      if (stamp !== undefined && !value) return { ...reading, value: before.get(type)?.value }
      return (status === 'unknown' && ran.at === at && ran.readings.get(type)) || reading
    }
    readings.value = new Map(all.map((reading) => [reading.type, known(reading)]))
  }

  // Computed, so that a batch which changes no getter asks nothing.
  const asked = computed(() => JSON.stringify([types(), panel.recording().getterRuns.length]))
  useLatest(
    () => panel,
    () => [asked.value, panel.now.value, panel.status.value],
    refresh,
    REST_MS,
  )

  return {
    readings,
    async run(wanted) {
      const all = (await panel.send({ command: 'readGetters', types: wanted, run: true })) ?? []
      const at = all[0]?.at ?? -1
      ran = {
        at,
        readings: new Map([
          ...(ran.at === at ? ran.readings : []),
          ...all.map((reading) => [reading.type, reading] as const),
        ]),
      }
      readings.value = new Map([...readings.value, ...ran.readings])
    },
  }
}
