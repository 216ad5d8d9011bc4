// The esbuild settings that the program, the library and the benchmarks share.
import { build } from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inlineEsbuildPlugin } from './inline.mjs';

export const root = fileURLToPath(new URL('..', import.meta.url));

// chartjs-node-canvas asks for `canvas`, which needs a compiler. The override in package.json
// does not reach those who install isoflux, so the bundle names the replacement itself.
const prebuiltCanvas = {
  name: 'prebuilt-canvas',
  setup(bundler) {
    bundler.onLoad({ filter: /chartjs-node-canvas.*freshRequire\.js$/ }, () => ({
      contents: "exports.freshRequire = () => require('@napi-rs/canvas');",
    }));
  },
};

/** Bundles `entries` (name to path) and every `apps/cli/src/*.worker.ts` side by side in `outdir`. */
export async function bundle(entries, outdir) {
  const workers = readdirSync(join(root, 'apps/cli/src'))
    .filter((file) => file.endsWith('.worker.ts'))
    .map((file) => [file.replace(/\.ts$/, ''), `apps/cli/src/${file}`]);
  rmSync(join(root, outdir), { recursive: true, force: true });
  await build({
    absWorkingDir: root,
    entryPoints: { ...entries, ...Object.fromEntries(workers) },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    external: ['@napi-rs/canvas', 'highs', 'tinypool', 'chart.js/auto'],
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    // Less text is quicker to load. Names are kept, so that a bug's trace can still be read.
    minifyWhitespace: true,
    lineLimit: 200,
    plugins: [inlineEsbuildPlugin, prebuiltCanvas],
    logLevel: 'warning',
  });
}
