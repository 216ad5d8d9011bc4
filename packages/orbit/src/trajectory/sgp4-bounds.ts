// Bounds on an orbit over a span of time, from SGP4's own secular terms (Hoots and Roehrich,
// Spacetrack Report No. 3, §6). Each term is a power of time, so its extremes are at the ends.
import { warning, type TimeWindow, type Warning } from '@isoflux/core';
import { constants, type SatRec } from 'satellite.js';
import { objectLabel, type ElementSet } from '../elements/elements.js';
import { EARTH_RATE_RAD_S } from '../geometry/earth.js';
import { MU_KM3_S2, SGP4_RADIUS_KM } from '../geometry/gravity.js';
import type { Sgp4Model } from './sgp4.js';
import type { MotionBounds } from './trajectory.js';

type Range = [min: number, max: number];

export interface Envelope {
  /** The factor whose square drag applies to the semi-major axis; 1 at the epoch. */
  shrink: Range;
  maxEccentricity: number;
  /** SGP4 stops if its eccentricity drifts below zero. This says that it cannot. */
  staysElliptic: boolean;
  radiusKm: Range;
}

/** More than J₂ and J₃ can move a satellite from its mean ellipse, radially. */
const OBLATENESS_KM = 25;
/** More than a 12- or 24-hour resonance can change the semi-major axis. */
const RESONANCE = 0.004;
/** SGP4 refuses a mean eccentricity below the one, and raises any below the other to it. */
const ECCENTRICITY = { refused: -0.001, floor: 1e-6 };
/** Room above Kepler's motion for oblateness, drag, the Sun and the Moon. */
const MARGIN = { quiet: 1.05, other: 1.5 };
const MAX_QUIET_ECCENTRICITY = 0.1;
const MAX_QUIET_DRIFT_KM_S = 0.01;

/** Above these inclinations, terms that divide by 1 + cos i or by sin i move a satellite in ways that no bound covers. */
const SINGULAR_DEG = { nearEarth: 179.98, deepSpace: 179 };

export function singularWarnings(set: ElementSet, { satrec }: Sgp4Model): Warning[] {
  const limitDeg = SINGULAR_DEG[satrec.method === 'd' ? 'deepSpace' : 'nearEarth'];
  if (set.inclinationDeg <= limitDeg) return [];
  const message = `SGP4 breaks down near an inclination of 180°, and that of ${objectLabel(set)} is ${set.inclinationDeg}°. Its positions may be wrong, and passes may be missed. Use ${limitDeg}° or less, or an ephemeris.`;
  return [warning('singular-inclination', message)];
}

/** The range of Σ cₖ·tᵏ, term by term. */
function polynomialRange(coefficients: number[], from: number, to: number): Range {
  let [min, max] = [coefficients[0], coefficients[0]];
  for (let k = 1, early = from, late = to; k < coefficients.length; k++) {
    const [a, b] = [coefficients[k] * early, coefficients[k] * late];
    const between = from * to < 0 ? 0 : a;
    min += Math.min(a, b, between);
    max += Math.max(a, b, between);
    early *= from;
    late *= to;
  }
  return [min, max];
}

const largest = ([min, max]: Range) => Math.max(-min, max);
const valueAt = (coefficients: number[], t: number) => polynomialRange(coefficients, t, t)[0];
const derivative = (coefficients: number[]) => coefficients.slice(1).map((c, k) => c * (k + 1));
const shrinkTerms = ({ cc1, d2, d3, d4 }: SatRec) => [1, -cc1, -d2, -d3, -d4];
const minutes = ({ epochMs }: Sgp4Model, { startMs, endMs }: TimeWindow): Range => [
  (startMs - epochMs) / 60_000,
  (endMs - epochMs) / 60_000,
];

export function envelope(orbit: Sgp4Model, span: TimeWindow): Envelope {
  const s = orbit.satrec;
  const [from, to] = minutes(orbit, span);
  const shrink = polynomialRange(shrinkTerms(s), from, to);
  const periodicDrag = s.isimp ? 0 : s.bstar * s.cc5;
  const lunisolar = [s.se2, s.se3, s.ee2, s.e3].reduce((sum, c) => sum + Math.abs(c) / 4, 0);
  const secular = [s.ecco + periodicDrag * s.sinmao, s.dedt - s.bstar * s.cc4];
  const [low, high] = polynomialRange(secular, from, to);
  const most = Math.max(high + Math.abs(periodicDrag), 0) + lunisolar;
  const axisKm = SGP4_RADIUS_KM * (constants.xke / s.no) ** (2 / 3);
  const resonance = s.irez ? RESONANCE : 0;
  return {
    shrink,
    maxEccentricity: most,
    staysElliptic:
      low - Math.abs(periodicDrag) > ECCENTRICITY.refused &&
      Math.max(low, ECCENTRICITY.floor) > lunisolar,
    radiusKm: [
      axisKm * (1 - resonance) * Math.max(shrink[0], 0) ** 2 * (1 - most) - OBLATENESS_KM,
      axisKm * (1 + resonance) * shrink[1] ** 2 * (1 + most) + OBLATENESS_KM,
    ],
  };
}

/** SGP4's velocity leaves out the rates of its drag terms, and the terms in J₂² and e·J₂. */
function driftKmS(
  orbit: Sgp4Model,
  span: TimeWindow,
  { shrink, maxEccentricity }: Envelope,
): number {
  const s = orbit.satrec;
  if (s.method === 'd' || maxEccentricity > MAX_QUIET_ECCENTRICITY) return Infinity;
  const ends = minutes(orbit, span);
  const advance = derivative([0, 1, s.t2cof, s.t3cof, s.t4cof, s.t5cof]);
  const alongTrack = ends.map((t) => valueAt(advance, t) * valueAt(shrinkTerms(s), t) ** 3 - 1);
  const perMinute =
    largest(polynomialRange(derivative(shrinkTerms(s)), ...ends)) +
    Math.abs(s.bstar * s.cc4) +
    Math.abs(s.omgcof) * maxEccentricity;
  const perRadian = Math.abs(s.bstar * s.cc5) + 12 * Math.abs(s.xmcof * s.eta) * maxEccentricity;
  // J₃ adds xlcof·e·cos ω to the mean longitude, and xlcof grows without limit towards 180°.
  const ofJ3 = Math.abs(s.xlcof);
  const fraction =
    2e-5 +
    5e-3 * maxEccentricity +
    2e-2 * Math.max(1 - shrink[0], shrink[1] - 1) +
    2 * Math.max(...alongTrack.map(Math.abs)) +
    (3 + ofJ3) * (perMinute / s.no + perRadian) +
    (ofJ3 * maxEccentricity * Math.abs(s.argpdot)) / s.no;
  // Twice the sum, which whole catalogues come near.
  const drift = 2 * fraction * Math.sqrt(MU_KM3_S2 / SGP4_RADIUS_KM);
  return drift <= MAX_QUIET_DRIFT_KM_S ? drift : Infinity;
}

/** Bounds that hold through a span in which the object has not decayed. */
export function motionBounds(orbit: Sgp4Model, span: TimeWindow): MotionBounds {
  const limits = envelope(orbit, span);
  const drift = driftKmS(orbit, span, limits);
  const margin = drift < Infinity ? MARGIN.quiet : MARGIN.other;
  const minRadiusKm = Math.max(limits.radiusKm[0], SGP4_RADIUS_KM);
  const perigeeKmS = Math.sqrt(
    (MU_KM3_S2 * (1 + Math.min(limits.maxEccentricity, 1))) / minRadiusKm,
  );
  const turningKmS = EARTH_RATE_RAD_S * limits.radiusKm[1];
  return {
    minRadiusKm,
    speedKmS: margin * perigeeKmS + turningKmS,
    // Gravity, with the Coriolis and centrifugal terms.
    accelKmS2:
      margin * (MU_KM3_S2 / minRadiusKm ** 2 + 2 * EARTH_RATE_RAD_S * perigeeKmS) +
      EARTH_RATE_RAD_S * turningKmS,
    driftKmS: drift,
    eccentricity: orbit.satrec.ecco,
    maxRadiusKm: drift < Infinity ? limits.radiusKm[1] : undefined,
  };
}
