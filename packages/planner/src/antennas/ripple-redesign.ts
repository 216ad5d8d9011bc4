// A satellite climbs or falls during a pass, which adds ripple that no design for one altitude has.
import { designPattern, type Design, type Pattern } from '@isoflux/array';
import { groupBy, highestBy, warning } from '@isoflux/core';
import type { PassGeometry } from '../contacts/pass-geometry.js';
import { coneStepS, DEFAULT_STEP_S, gridTimes } from '../contacts/sample-times.js';
import { GEOMETRY_ALLOWANCE_DB } from '../evaluation/flatness.js';
import type { Spacecraft } from '../spacecraft/spacecraft.js';

const ROUNDS = 3;
/** Asking for exactly the excess less would miss by a hair, and cost another round. */
const OVERSHOOT_DB = 0.005;
/** Tightening that costs less of the floor than this goes unremarked. */
const NOTABLE_COST_DB = 0.2;

/** For each instant of a pass in the cone: the angle off nadir, the azimuth, and 20·log(range). */
function coneTrack(geometry: PassGeometry): Float64Array {
  const { cone, viewAt } = geometry;
  const timesMs = cone ? gridTimes(cone, coneStepS(geometry, DEFAULT_STEP_S)) : [];
  const track = new Float64Array(3 * timesMs.length);
  timesMs.forEach((timeMs, i) => {
    const { offNadirDeg, bodyAzimuthDeg, rangeKm } = viewAt(timeMs);
    track[3 * i] = offNadirDeg;
    track[3 * i + 1] = bodyAzimuthDeg;
    track[3 * i + 2] = 20 * Math.log10(rangeKm);
  });
  return track;
}

function worstRippleDb(pattern: Pattern, tracks: Float64Array[]): number {
  let worstDb = 0;
  for (const track of tracks) {
    let [lowDb, highDb] = [Infinity, -Infinity];
    for (let at = 0; at < track.length; at += 3) {
      const levelDb = pattern.gainDbi(track[at], track[at + 1]) - track[at + 2];
      lowDb = Math.min(lowDb, levelDb);
      highDb = Math.max(highDb, levelDb);
    }
    worstDb = Math.max(worstDb, highDb - lowDb);
  }
  return worstDb;
}

function withCostStated(design: Design, nominal: Design, spacecraft: Spacecraft): Design {
  const costDb = nominal.metrics.floorDbi - design.metrics.floorDbi;
  if (costDb < NOTABLE_COST_DB) return design;
  const message = `The height of ${spacecraft.name} changes during its passes, so the design's ripple limit was tightened to ${design.maxRippleDb} dB to keep them flat. That costs ${costDb.toFixed(1)} dB of floor; raise antenna.maxRippleDb to get it back.`;
  return { ...design, warnings: [...design.warnings, warning('ripple-limit-tightened', message)] };
}

/**
 * A design that keeps every real pass within the limit and its allowance. Where the nominal one
 * does not, it is designed again to a tighter limit, but to no less than half.
 */
export function holdOverPasses(
  geometries: PassGeometry[],
  limitDb: number | undefined,
  designFor: (maxRippleDb?: number) => Design,
): Design {
  const nominal = designFor(limitDb);
  if (limitDb === undefined || nominal.robustTo || nominal.metrics.rippleDb > limitDb)
    return nominal;
  const goalDb = limitDb + GEOMETRY_ALLOWANCE_DB;
  let candidates = [...groupBy(geometries, ({ spacecraft }) => spacecraft)].map(
    ([spacecraft, own]) => ({ spacecraft, tracks: own.map(coneTrack) }),
  );
  let design = nominal;
  let cause: Spacecraft | undefined;
  for (let round = 0; round <= ROUNDS; round++) {
    const pattern = designPattern(design);
    // An orbit too eccentric for any design is left to fail, rather than cost the others their gain.
    const needs = candidates
      .map((own) => ({ own, excessDb: worstRippleDb(pattern, own.tracks) - goalDb }))
      .filter(({ excessDb }) => design.metrics.rippleDb - excessDb - OVERSHOOT_DB >= limitDb / 2);
    candidates = needs.map(({ own }) => own);
    if (needs.length === 0) break;
    const { own, excessDb } = highestBy(needs, (need) => need.excessDb);
    if (excessDb <= 0) return cause ? withCostStated(design, nominal, cause) : design;
    if (round === ROUNDS) break;
    const askedDb = Math.floor((design.metrics.rippleDb - excessDb - OVERSHOOT_DB) * 1000) / 1000;
    [design, cause] = [designFor(askedDb), own.spacecraft];
    if (design.metrics.rippleDb > askedDb) break;
  }
  return nominal;
}
