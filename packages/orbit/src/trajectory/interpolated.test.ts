import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { anyOrbit, between, DAY, DAY_MS, LANDSAT } from '../orbit.fixture.js';
import { interpolated } from './interpolated.js';
import { sgp4Trajectory } from './sgp4-trajectory.js';
import { STATE_SIZE } from './trajectory.js';

function stateOf(trajectory, timeMs) {
  const state = new Float64Array(STATE_SIZE);
  trajectory.stateAt(timeMs, state);
  return [...state.subarray(0, 6)];
}

it('is within a millimetre of SGP4 on any orbit, and has no position where SGP4 has none', () => {
  fc.assert(
    fc.property(anyOrbit, between(-30, 30), (set, day) => {
      const exact = sgp4Trajectory(set);
      const quick = interpolated(exact);
      for (let step = 0; step < 40; step++) {
        const timeMs = set.epochMs + day * DAY_MS + 37_123 * step;
        const [expected, found] = [exact, quick].map((one) => stateOf(one, timeMs));
        if (Number.isNaN(expected[0])) expect(found[0]).toBeNaN();
        else expect(Math.hypot(...found.map((value, i) => value - expected[i]))).toBeLessThan(1e-6);
      }
    }),
    { seed: 19, numRuns: Number(process.env.ISOFLUX_FUZZ_RUNS ?? 300) },
  );
});

it('asks SGP4 for twelve states in a quarter of an hour, whatever was asked before', () => {
  const exact = sgp4Trajectory(LANDSAT);
  const stateAt = vi.fn(exact.stateAt);
  const quick = interpolated({ ...exact, stateAt });
  const timesMs = Array.from({ length: 900 }, (_, s) => DAY.startMs + 6 * 900_000 + 1000 * s);
  const first = timesMs.map((timeMs) => stateOf(quick, timeMs));
  expect(stateAt).toHaveBeenCalledTimes(12);
  const again = timesMs.map((timeMs) => {
    stateOf(quick, timeMs + 3_600_000);
    return stateOf(quick, timeMs);
  });
  expect(again).toEqual(first);
});

it('does not smooth over a jump', () => {
  const exact = sgp4Trajectory(LANDSAT);
  const jumpMs = DAY.startMs + 400_000;
  const jumping = {
    ...exact,
    stateAt(timeMs, state) {
      exact.stateAt(timeMs, state);
      if (timeMs >= jumpMs) state[0] += 0.001;
    },
  };
  for (const timeMs of [jumpMs - 1, jumpMs])
    expect(stateOf(interpolated(jumping), timeMs)).toEqual(stateOf(jumping, timeMs));
});
