import fc from 'fast-check';
import { expect, it } from 'vitest';
import { between, DAY, lowOrbit } from '../orbit.fixture.js';
import { findPasses } from '../passes/passes.js';
import { sgp4Trajectory } from '../trajectory/sgp4-trajectory.js';
import { lowestConePeakDeg } from './cone.js';
import { createViewer } from './view.js';

it('rules out only passes that a scan never finds in the cone', () => {
  let ruledOut = 0;
  fc.assert(
    fc.property(lowOrbit, between(-90, 90), between(10, 65), (set, latitudeDeg, halfAngleDeg) => {
      const station = { name: 'S', latitudeDeg, longitudeDeg: 0, altitudeM: -400 };
      const { maxRadiusKm } = sgp4Trajectory(set).bounds(DAY);
      const lowestDeg = lowestConePeakDeg(halfAngleDeg, maxRadiusKm);
      const viewAt = createViewer(set, station);
      for (const { aosMs, losMs, maxElevationDeg } of findPasses([set], [station], DAY).passes) {
        if (maxElevationDeg >= lowestDeg) continue;
        ruledOut++;
        const angles = Array.from(
          { length: 101 },
          (_, i) => viewAt(aosMs + ((losMs - aosMs) * i) / 100).offNadirDeg,
        );
        expect(Math.min(...angles)).toBeGreaterThan(halfAngleDeg);
      }
    }),
    { seed: 19, numRuns: 150 },
  );
  expect(ruledOut).toBeGreaterThan(300);
});

it('is just under the elevation of the cone’s edge on a sphere, and rules out nothing past the limb', () => {
  // From twice the Earth's radius, a ray 20° off nadir arrives at acos(2·sin 20°) = 46.84°.
  expect(lowestConePeakDeg(20, 2 * 6357)).toBeGreaterThan(46.5);
  expect(lowestConePeakDeg(20, 2 * 6357)).toBeLessThan(46.84 - 0.19);
  expect([lowestConePeakDeg(31, 2 * 6357), lowestConePeakDeg(20)]).toEqual([-90, -90]);
});
