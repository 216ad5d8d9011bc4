import { interpolate } from '../passes/interpolant.js';
import { createSearchArc } from '../passes/sightline.js';
import { lifespan } from './sgp4-decay.js';
import { sgp4Trajectory } from './sgp4-trajectory.js';
import { createSgp4Model, fixedState } from './sgp4.js';
import { STATE_SIZE } from './trajectory.js';

const size = (component) => Math.hypot(component(0), component(1), component(2));

/** For each of the search's bounds, the largest share of it that SGP4 uses at some sample times. */
export function boundShares(set, window, samples) {
  const orbit = createSgp4Model(set);
  const life = lifespan(orbit, window);
  const span = {
    startMs: Math.max(window.startMs, life.startMs),
    endMs: Math.min(window.endMs, life.endMs),
  };
  const shares = {
    radius: 0,
    apogee: 0,
    speed: 0,
    acceleration: 0,
    drift: 0,
    position: 0,
    velocity: 0,
  };
  if (span.endMs - span.startMs < 2000) return shares;

  const { bounds, interpolant } = createSearchArc(sgp4Trajectory(set), span);
  const [before, now, after, fitted] = [0, 1, 2, 3].map(() => new Float64Array(STATE_SIZE));
  const note = (key, share) => (shares[key] = Math.max(shares[key], share));
  for (let i = 0; i < samples; i++) {
    const timeMs = span.startMs + 500 + ((i * 0.618034) % 1) * (span.endMs - span.startMs - 1000);
    fixedState(orbit, timeMs - 500, before);
    fixedState(orbit, timeMs, now);
    fixedState(orbit, timeMs + 500, after);
    const rate = (k) => after[k] - before[k];
    note('radius', bounds.minRadiusKm / size((k) => now[k]));
    note('apogee', size((k) => now[k]) / (bounds.maxRadiusKm ?? Infinity));
    note('speed', size(rate) / bounds.speedKmS);
    note('acceleration', size((k) => 4 * (before[k] - 2 * now[k] + after[k])) / bounds.accelKmS2);
    if (!interpolant) continue;
    interpolate(interpolant, timeMs, fitted);
    note('drift', size((k) => rate(k) - now[k + 3]) / bounds.driftKmS);
    note('position', size((k) => fitted[k] - now[k]) / interpolant.errorKm);
    note('velocity', size((k) => fitted[k + 3] - rate(k)) / interpolant.errorKmS);
  }
  return shares;
}
