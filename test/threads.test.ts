// A plan is the same on any number of threads.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { kvn, temeRows } from '../packages/orbit/src/ephemeris/oem.fixture.js';
import { DAY, LANDSAT } from '../packages/orbit/src/orbit.fixture.js';
import { execute, isoflux, root, scratch } from './support/cli.js';

const MISSION = `
window: { start: 2026-08-12T00:00:00Z, end: +8h }
elements: ${JSON.stringify(join(root, 'examples/weather.tle'))}
satellites:
  - { id: 43013, preset: noaa-20-hrd }
  - { id: 43010, recorder: { capacityGbit: 300, initialGbit: 200, fillMbps: 10 } }
  - { name: Tug, ephemeris: tug.oem, antenna: { gainDbi: 12, beamwidthDeg: 40, pointing: station, slewRateDegS: 1 } }
  - { name: Low, orbit: { altitudeKm: 500, ltan: '10:30' }, antenna: { rollDeg: 10 } }
stations:
  - { name: Svalbard, latitudeDeg: 78.23, longitudeDeg: 15.41 }
  - { name: Troll, latitudeDeg: -72.01, longitudeDeg: 2.53 }
`;

/** Plans through the built library, and counts the threads that Node starts meanwhile. */
const PROGRAM = `
import { loadMission, planMission } from ${JSON.stringify(join(root, 'dist/library.js'))};
let started = 0;
process.on('worker', () => started++);
const threads = Number(process.argv[2]) || process.argv[2];
const { plan } = await planMission(loadMission('mission.yaml'), { threads });
console.log(JSON.stringify({ started, plan }));
`;

describe('planning on threads', () => {
  const cwd = scratch({
    'mission.yaml': MISSION,
    'tug.oem': kvn({ rows: temeRows(LANDSAT, DAY, 120) }),
    'plan.mjs': PROGRAM,
  });
  const run = (threads) => execute(process.execPath, ['plan.mjs', threads], { cwd });

  it('gives the same plan, and a small mission starts none unless it is told to', async () => {
    const results = [];
    for (const threads of ['auto', '3']) {
      const { stdout, stderr } = await run(threads);
      expect(stderr).toBe('');
      results.push(JSON.parse(stdout));
    }
    const [alone, threaded] = results;
    // Three share the antennas and the link budgets, and then one helps the main thread.
    expect([alone.started, threaded.started]).toEqual([0, 4]);
    expect(new Set(alone.plan.sessions.map(({ noradId }) => noradId)).size).toBe(4);
    expect(threaded.plan).toEqual(alone.plan);
  });

  it('writes the same files when a second thread draws some of them', async () => {
    const manifests = [];
    for (const threads of ['1', '2']) {
      const args = ['plan', 'mission.yaml', '--max-pass-charts=8', '--out', threads];
      expect((await isoflux([...args, '--threads', threads], { cwd })).status).toBe(0);
      manifests.push(readFileSync(join(cwd, threads, '.isoflux-plan.json'), 'utf8'));
    }
    expect(manifests[0].match(/charts\/passes\//g)).toHaveLength(8);
    expect(manifests[1]).toBe(manifests[0]);
  });

  it('gives the same example when its drawing thread also assesses the antenna', async () => {
    const manifests = [];
    for (const flags of [[], ['--threads=1']]) {
      const args = ['plan', '--set=antenna.compare=true', '--max-pass-charts=4', '--out=ex'];
      const orbit = ['--elements', join(root, 'examples/landsat-9.tle'), '--station=78.23,15.41'];
      const span = ['--from=2026-08-12', '--to=+12h'];
      expect((await isoflux([...args, ...orbit, ...span, ...flags], { cwd })).status).toBe(0);
      manifests.push(readFileSync(join(cwd, 'ex', '.isoflux-plan.json'), 'utf8'));
    }
    expect(manifests[0]).toContain('charts/volume.png');
    expect(manifests[1]).toBe(manifests[0]);
  });

  it('refuses a count that is not a whole number', async () => {
    expect((await run('1.5')).stderr).toMatch(/expected auto or a whole number of 1 or more/);
  });
});
