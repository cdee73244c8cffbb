import { shallowRef } from 'vue'
import { placeOf, type Place } from './links'

/** Where the manual is open. */
export const helpPlace = shallowRef<Place>()

export const showHelp = (link: string): void => void (helpPlace.value = placeOf(link))
