import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { parametersOf } from './parameters'

test.each([
  ['function login(user, password) {}', ['user', 'password']],
  ['({ async login(user, /* a, b) */ password = ")") {} }).login', ['user', 'password']],
  ['async password => call(password)', ['password']],
  ['({ commit, state }, pin = f(1, 2)) => {}', [undefined, 'pin']],
  ['(state, [user, , password]) => {}', ['state', ['user', undefined, 'password']]],
  ['(first, ...others) => {}', ['first', '...']],
  ['(s, v) => (s.v = v)', ['s', 'v']],
  ['function(state,password){state.p=password}', ['state', 'password']],
  ['({ login(e,t){this.name=`Hi, ${e}`} }).login', undefined],
  ['async({commit:e},t)=>{e("a",t)}', undefined],
  ['(...args) => run(...args)', undefined],
  ['function () { return run.apply(this, arguments) }', undefined],
  ['function login(_x, _x2) { return _login.apply(this, arguments) }', undefined],
  ['(function (password) {}).bind(null)', undefined],
])('the parameters of %s', (source, names) => {
  expect(parametersOf(runInNewContext(`(${source})`))).toEqual(names)
})
