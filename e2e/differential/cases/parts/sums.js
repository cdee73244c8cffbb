// The page, a worker and a worklet all load this module from one address.
import { ref } from 'vue'

const total = ref(0)
export async function add(amount) {
  total.value += await Promise.resolve(amount).then((each) => each * 2)
  return total.value
}
