import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { promisify } from 'node:util'
import { VueLoaderPlugin } from 'vue-loader'
import webpack from 'webpack'
import { serve } from './server'

/** A small app on the built runtime, as Vue CLI would build it: Babel, vue-loader and evaluated modules. */
export async function serveWebpackApp() {
  const root = resolve('.cache/webpack-app')
  rmSync(root, { recursive: true, force: true })
  cpSync('e2e/webpack-app', root, { recursive: true })
  cpSync('dist/runtime', `${root}/node_modules/vuex-treeline/dist/runtime`, { recursive: true })
  cpSync('package.json', `${root}/node_modules/vuex-treeline/package.json`)
  // Or "vuex-treeline" would be this checkout's own name, and not a package in node_modules.
  writeFileSync(`${root}/package.json`, '{ "name": "app" }')
  writeFileSync(`${root}/index.html`, '<div id="app"></div><script src="out/main.js"></script>')
  const compiler = webpack({
    mode: 'development',
    context: root,
    devtool: 'eval-cheap-module-source-map',
    entry: './src/main.js',
    output: { path: `${root}/out` },
    // A hot update is the difference from the build that is noted here.
    recordsPath: `${root}/records.json`,
    module: {
      rules: [
        { test: /\.vue$/, loader: 'vue-loader' },
        { test: /\.js$/, exclude: /node_modules/, loader: 'babel-loader' },
      ],
    },
    plugins: [new VueLoaderPlugin(), new webpack.HotModuleReplacementPlugin()],
  })
  async function build() {
    const stats = await promisify(compiler.run).call(compiler)
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'))
  }
  await build()
  const { base, close } = await serve(root)
  function change(file, from, to) {
    const path = `${root}/src/${file}`
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to))
    compiler.purgeInputFileSystem()
    return build()
  }
  return { url: `${base}/index.html`, change, close }
}
