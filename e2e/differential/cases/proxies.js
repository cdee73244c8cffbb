import { reactive, ref, toRaw } from 'vue'

const last = ref()
function keep(value) {
  last.value = value
  return value
}
async function count(value) {
  last.value = 0
  return value
}

export default async (log) => {
  const { proxy: revoked, revoke } = Proxy.revocable({}, {})
  revoke()
  const pass = (value) => {
    last.value = 1
    return value
  }
  log(pass(revoked) === revoked)
  await count(revoked).catch((error) => log(error.name))

  const remote = new Proxy({}, { get: (_, name) => (given) => log(name, given === log) })
  remote.catch(log)

  const row = { id: 1 }
  const rows = reactive([row])
  log(keep(rows) === rows, rows.includes(row), toRaw(rows[0]) === row, Reflect.ownKeys(row))
}
