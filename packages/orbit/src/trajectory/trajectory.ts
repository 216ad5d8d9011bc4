// What the pass search, the geometry and the report need to know of a satellite's motion.
import type { InputError, TimeWindow, Warning } from '@isoflux/core';
import type { ElementSet } from '../elements/elements.js';

/** A state holds Earth-fixed x, y and z in km, their rates in km/s, and room for their accelerations. */
export const STATE_SIZE = 9;

/** Limits on the Earth-fixed motion. The pass search misses no pass as long as they hold. */
export interface MotionBounds {
  minRadiusKm: number;
  speedKmS: number;
  accelKmS2: number;
  /**
   * How far the stated velocity may be from the rate of the position. A finite value also promises
   * a low, nearly circular orbit in free flight, which the search may interpolate. Infinity is safe.
   */
  driftKmS: number;
  /** The interpolation's error grows with this. */
  eccentricity: number;
  /** The stated velocity is exactly the rate of the position, so the search need not derive it. */
  exactVelocity?: boolean;
  /** The furthest from the Earth's centre, if known. It shows which passes are too low to enter the cone. */
  maxRadiusKm?: number;
}

/** A satellite's position against time, from any source. SGP4 is one kind. */
export interface Trajectory {
  noradId: number;
  name: string;
  /** The elements that describe the orbit in plan.json. */
  elements: ElementSet;
  /** The mean semi-major axis less the equatorial radius, for which an antenna is designed. */
  meanAltitudeKm: number;
  periodMs: number;
  /** Writes position and velocity into `state`, or NaN at a time that has none. */
  stateAt(timeMs: number, state: Float64Array): void;
  /** The error for a time that has no position. It says what the user can do about that. */
  noPosition(timeMs: number): InputError;
  /**
   * The spans of `reach` that have positions, in order of time. `window` is the part of it that the
   * user asked for, and the warnings say how much of that is left out. Where the motion may
   * jump, one span ends a millisecond before the next starts, and a pass runs on through the two.
   */
  coverage(reach: TimeWindow, window: TimeWindow): { spans: TimeWindow[]; warnings: Warning[] };
  /** Bounds that hold throughout a span that has positions. */
  bounds(span: TimeWindow): MotionBounds;
}
