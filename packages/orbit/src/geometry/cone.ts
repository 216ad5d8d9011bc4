import { RAD_PER_DEG, sinDeg, type TimeWindow } from '@isoflux/core';
import type { View } from './view.js';

const GOLDEN = (3 - Math.sqrt(5)) / 2;
/** No station is nearer the Earth's centre, and none has its vertical further from that direction. */
const STATION = { leastRadiusKm: 6355, mostTiltDeg: 0.2 };

/**
 * A pass that peaks below this elevation never enters the cone. By the sine rule, the angle θ off
 * nadir and the geocentric elevation ε have r·sin θ = R·cos ε.
 */
export function lowestConePeakDeg(halfAngleDeg: number, maxRadiusKm = Infinity): number {
  const cosine = (maxRadiusKm * sinDeg(halfAngleDeg)) / STATION.leastRadiusKm;
  return cosine < 1 ? Math.acos(cosine) / RAD_PER_DEG - STATION.mostTiltDeg : -90;
}

/** A whole millisecond at which `excess` is not positive, by golden section towards its minimum. */
function findInside(excess: (timeMs: number) => number, lo: number, best: number, hi: number) {
  let least = excess(best);
  while (least > 0 && (best - lo > 1 || hi - best > 1)) {
    const later = hi - best > best - lo;
    const probe = best + (later ? 1 : -1) * Math.ceil(GOLDEN * (later ? hi - best : best - lo));
    const value = excess(probe);
    if (value < least) {
      [lo, hi] = later ? [best, hi] : [lo, best];
      [best, least] = [probe, value];
    } else [lo, hi] = later ? [lo, probe] : [probe, hi];
  }
  return least > 0 ? undefined : best;
}

/** The last whole millisecond inside on the way to `limit`, by the Illinois method. */
function findEdge(excess: (timeMs: number) => number, inside: number, limit: number): number {
  let outside = limit;
  let [below, above] = [excess(inside), excess(limit)];
  if (above <= 0) return limit;
  for (let side = 0; Math.abs(outside - inside) > 1;) {
    const spanMs = Math.abs(outside - inside);
    const stepMs = Math.round((spanMs * below) / (below - above));
    const probe = inside + Math.sign(outside - inside) * Math.min(Math.max(stepMs, 1), spanMs - 1);
    const value = excess(probe);
    if (value <= 0) [inside, below, above, side] = [probe, value, side < 0 ? above / 2 : above, -1];
    else [outside, above, below, side] = [probe, value, side > 0 ? below / 2 : below, 1];
  }
  return inside;
}

/**
 * The part of a pass, around its culmination, in which the station is within `halfAngleDeg` of
 * nadir. Both ends are whole milliseconds inside the cone. Null if the pass never enters it.
 */
export function coneInterval(
  viewAt: (timeMs: number) => View,
  { aosMs, tcaMs, losMs }: { aosMs: number; tcaMs: number; losMs: number },
  halfAngleDeg: number,
): TimeWindow | null {
  const excess = (timeMs: number) => viewAt(timeMs).offNadirDeg - halfAngleDeg;
  const inside = findInside(excess, aosMs - 1, tcaMs, losMs + 1);
  if (inside === undefined) return null;
  return { startMs: findEdge(excess, inside, aosMs), endMs: findEdge(excess, inside, losMs) };
}
