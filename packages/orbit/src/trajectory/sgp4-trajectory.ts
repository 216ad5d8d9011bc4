// The trajectory that SGP4 makes of an element set.
import { DAY_MS, intersection, type Place } from '@isoflux/core';
import { checkElements, objectLabel, type ElementSet } from '../elements/elements.js';
import { isMadeUpNoradId } from './identity.js';
import { motionBounds, singularWarnings } from './sgp4-bounds.js';
import { decayWarnings, lifespan } from './sgp4-decay.js';
import { createSgp4Model, fixedState, meanAltitudeOf, noPosition } from './sgp4.js';
import type { Trajectory } from './trajectory.js';

export function sgp4Trajectory(set: ElementSet): Trajectory {
  const model = createSgp4Model(set);
  return {
    noradId: set.noradId,
    name: set.name,
    elements: set,
    meanAltitudeKm: meanAltitudeOf(model),
    periodMs: DAY_MS / set.meanMotionRevPerDay,
    stateAt: (timeMs, state) => fixedState(model, timeMs, state),
    noPosition: (timeMs) => noPosition(set, timeMs),
    coverage(reach, window) {
      const life = lifespan(model, reach);
      const warnings = [...decayWarnings(set, life, window), ...singularWarnings(set, model)];
      return { spans: [intersection(reach, life)], warnings };
    },
    bounds: (span) => motionBounds(model, span),
  };
}

/** Wherever a trajectory is needed, an element set stands for its SGP4 trajectory. */
export type OrbitSource = Trajectory | ElementSet;

export const trajectoryOf = (source: OrbitSource): Trajectory =>
  'stateAt' in source ? source : sgp4Trajectory(source);

/** Returns `set` if each of its values is possible. Unlike a set in a file, it may have a made-up number. */
export function checkOrbitElements(set: ElementSet, place: Place): ElementSet {
  checkElements(isMadeUpNoradId(set.noradId) ? { ...set, noradId: 0 } : set, place);
  return set;
}

/** As {@link trajectoryOf}, but it first refuses an element set with an impossible value. */
export const checkedTrajectoryOf = (source: OrbitSource): Trajectory =>
  trajectoryOf(
    'stateAt' in source ? source : checkOrbitElements(source, { key: objectLabel(source) }),
  );
