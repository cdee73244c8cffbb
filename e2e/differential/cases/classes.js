import { reactive } from 'vue'

const totals = reactive({ made: 0 })

class Shape {
  #sides
  static async make(...given) {
    totals.made++
    return new this(...(await given))
  }
  constructor(sides) {
    this.#sides = sides
  }
  async describe(unit = 'sides', { loud } = {}) {
    totals.made++
    return [await this.#sides, unit, loud, arguments.length, hoisted()]
    function hoisted() {
      return new.target
    }
  }
}

class Square extends Shape {
  later = async () => [await super.describe('edges', { loud: true }), this instanceof Square]
}

export default async (log) => {
  const square = await Square.make(4)
  log(await square.describe(), await square.later())
  for (const each of [Shape.make, square.describe, square.later])
    log(each.name, each.length, each.constructor.name, Object.getOwnPropertyNames(each))
  await square.describe.call({}).catch(log)
  await square.describe('sides', null).catch((error) => log(error.name))
}
