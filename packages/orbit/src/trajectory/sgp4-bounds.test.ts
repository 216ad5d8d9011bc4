import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyOrbit, between, DAY, DAY_MS, LANDSAT } from '../orbit.fixture.js';
import { boundShares } from './bounds.fixture.js';
import { sgp4Trajectory } from './sgp4-trajectory.js';

const isSingular = (set) =>
  sgp4Trajectory(set)
    .coverage(DAY, DAY)
    .warnings.some(({ code }) => code === 'singular-inclination');

it("bounds SGP4's motion and the ephemeris's error on random orbits", () => {
  fc.assert(
    fc.property(anyOrbit, fc.oneof(between(-2, 2), between(-300, 300)), (set, day) => {
      fc.pre(!isSingular(set));
      const startMs = Math.round(set.epochMs + day * DAY_MS);
      const shares = boundShares(set, { startMs, endMs: startMs + DAY_MS }, 100);
      expect(Object.entries(shares).filter(([, share]) => !(share <= 1))).toEqual([]);
    }),
    { seed: 8, numRuns: Number(process.env.ISOFLUX_FUZZ_RUNS ?? 600), endOnFailure: true },
  );
});

it('holds up to the inclination at which SGP4 breaks down, and warns beyond it', () => {
  let held = 0;
  fc.assert(
    fc.property(anyOrbit, between(-2, 0.5), (orbit, power) => {
      const set = { ...orbit, inclinationDeg: 180 - 10 ** power };
      if (isSingular(set)) return;
      held++;
      const shares = boundShares(set, DAY, 100);
      expect(Object.entries(shares).filter(([, share]) => !(share <= 1))).toEqual([]);
    }),
    { seed: 8, numRuns: Number(process.env.ISOFLUX_FUZZ_RUNS ?? 600), endOnFailure: true },
  );
  expect(held).toBeGreaterThan(250);
  const at = (inclinationDeg, meanMotionRevPerDay) =>
    isSingular({ ...LANDSAT, inclinationDeg, meanMotionRevPerDay });
  expect([at(179.5, 14), at(180, 14), at(178, 2), at(179.5, 2)]).toEqual([
    false,
    true,
    false,
    true,
  ]);
});

it('keeps the bounds tight enough to be of use', () => {
  const { acceleration, position } = boundShares(LANDSAT, DAY, 500);
  expect(acceleration).toBeGreaterThan(0.8);
  expect(position).toBeGreaterThan(0.1);
});
