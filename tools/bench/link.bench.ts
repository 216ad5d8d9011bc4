// The cost of one link sample, and the memory of `link --format csv` as the window grows.
import { linkMission, readMission } from '@isoflux/planner';
import { readFileSync } from 'node:fs';
import { bestSeconds, measureNode, row, type Baseline } from './harness.js';
import { writeMission } from './missions.js';

/** Three Sentinel-2s, which share one antenna. */
const satellites = [40697, 42063, 60989];

export async function run(baseline: Baseline): Promise<void> {
  const readFile = (file: string) => ({ source: readFileSync(file), file });
  const loaded = readMission(readFileSync(writeMission('link-week', 7, { satellites })), {
    readFile,
    nowMs: 0,
  });
  const link = await linkMission(loaded, { stepS: 2 });
  let samples = 0;
  const seconds = bestSeconds(3, () => {
    samples = 0;
    for (const sample of link.samples()) if (Number.isFinite(sample.marginDb)) samples++;
  });
  const ratio = seconds / samples / baseline.secondsPerStep;
  row('One sample: orbit, pattern and ITU budget', `${ratio.toFixed(2)} × one baseline step`, {
    text: '≤ 2',
    met: ratio <= 2,
  });

  const [few, month] = [3, 30].map((days) =>
    measureNode([
      'dist/cli.js',
      'link',
      writeMission(`link-${days}`, days, { satellites }),
      '--step-s',
      '2',
      '--format',
      'csv',
    ]),
  );
  const million = (((samples / 7) * 30) / 1e6).toFixed(1);
  row('link --format csv, 3 days', `${few.peakMb.toFixed(0)} MB`);
  row(
    `link --format csv, 30 days (${million} million rows)`,
    `${month.peakMb.toFixed(0)} MB, ${(month.peakMb / few.peakMb).toFixed(2)} × that`,
  );
}
