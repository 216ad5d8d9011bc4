// The subproblem of one antenna pool. Every possible sequence of sessions is a path through a
// lattice, and dynamic programming finds the longest path for given arc weights.
import { bisect, type TimeWindow } from '@isoflux/core';
import { GBIT_PER_MBPS_MS, stepsWithin } from '../model/rates.js';
import type { Opportunity } from '../problem.js';

/**
 * A point is a shortest session of one slot; a longer session runs from the start of one point to
 * the end of a later one of the same slot. Points are in order of their ends.
 */
export interface Lattice {
  slot: Int32Array;
  /** How many points end early enough for a session to start with this one. */
  earlier: Int32Array;
  /** The grid nodes at which the point starts and ends. */
  fromNode: Int32Array;
  toNode: Int32Array;
  /** What the slot has carried by the point's start (at least) and end (at most). */
  fromGbit: Float32Array;
  toGbit: Float32Array;
}

export interface ArcWeights {
  /** For each slot, what a gigabit of link capacity earns, and what a session and each cell of it pay. */
  perGbit: Float64Array;
  perSession: Float64Array;
  perCell: Float64Array;
  /** For each grid node, the running sum of the multipliers λ and τ on the satellite's time. */
  timeCostByNode: Float64Array;
}

/**
 * The points of one slot. There are `count` of them, one node apart, and each is `cells` cells
 * long.
 */
export interface SlotPoints {
  slot: number;
  firstNode: number;
  cells: number;
  count: number;
  low: ArrayLike<number>;
  high: ArrayLike<number>;
}

/** Merges the slots' points, given in order of start, into one lattice in order of their ends. */
export function buildLattice(runs: SlotPoints[], nodesMs: Float64Array, setupMs: number): Lattice {
  const size = runs.reduce((sum, { count }) => sum + count, 0);
  const endsMs = new Float64Array(size);
  let at = 0;
  for (const { firstNode, cells, count } of runs) {
    for (let k = 0; k < count; k++) endsMs[at++] = nodesMs[firstNode + cells + k];
  }
  endsMs.sort();
  const lattice = {
    slot: new Int32Array(size),
    earlier: new Int32Array(size),
    fromNode: new Int32Array(size),
    toNode: new Int32Array(size),
    fromGbit: new Float32Array(size),
    toGbit: new Float32Array(size),
  };
  /** At the first of several equal ends: how many of their places are taken. */
  const taken = new Int32Array(size);
  for (const { slot, firstNode, cells, count, low, high } of runs) {
    let place = bisect(size, (i) => endsMs[i] < nodesMs[firstNode + cells]);
    let earlier = bisect(size, (i) => endsMs[i] + setupMs <= nodesMs[firstNode]);
    for (let k = 0; k < count; k++) {
      while (endsMs[place] < nodesMs[firstNode + cells + k]) place++;
      while (endsMs[earlier] + setupMs <= nodesMs[firstNode + k]) earlier++;
      const i = place + taken[place]++;
      lattice.slot[i] = slot;
      lattice.earlier[i] = earlier;
      lattice.fromNode[i] = firstNode + k;
      lattice.toNode[i] = firstNode + cells + k;
      lattice.fromGbit[i] = low[k];
      lattice.toGbit[i] = high[high.length - count + k];
    }
  }
  return lattice;
}

/** Working space for {@link bestPath}. */
export function pathScratch(points: number, slots: number) {
  return {
    best: new Float64Array(points + 1),
    openedAt: new Int32Array(points),
    open: new Float64Array(slots),
    openPoint: new Int32Array(slots),
  };
}

/**
 * The longest path for one antenna, with the first and last point of each session on it. This is
 * weighted interval scheduling (Kleinberg and Tardos, Algorithm Design, §6.1), in which each slot
 * also remembers its best start so far.
 */
export function bestPath(
  lattice: Lattice,
  { perGbit, perSession, perCell, timeCostByNode }: ArcWeights,
  { best, openedAt, open, openPoint }: ReturnType<typeof pathScratch>,
): { value: number; sessions: [first: number, last: number][] } {
  const { slot, earlier, fromNode, toNode, fromGbit, toGbit } = lattice;
  open.fill(-Infinity);
  let value = 0;
  for (let i = 0; i < slot.length; i++) {
    const s = slot[i];
    const from = fromNode[i];
    const to = toNode[i];
    const opening =
      best[earlier[i]] - perGbit[s] * fromGbit[i] + timeCostByNode[from] + perCell[s] * from;
    if (opening > open[s]) {
      open[s] = opening;
      openPoint[s] = i;
    }
    const closing =
      open[s] + perGbit[s] * toGbit[i] - timeCostByNode[to] - perCell[s] * to - perSession[s];
    if (closing > value) {
      value = closing;
      openedAt[i] = openPoint[s];
    }
    best[i + 1] = value;
  }
  const sessions: [number, number][] = [];
  for (let i = slot.length - 1; i >= 0; i--) {
    if (best[i + 1] === best[i]) continue;
    sessions.push([openedAt[i], i]);
    i = earlier[openedAt[i]];
  }
  return { value, sessions };
}

/**
 * What a slot has carried by each of `count` grid times, from below and from above: straight lines
 * between the values enclose the true curve, which bends wherever the rate changes.
 */
export function enclose(
  pass: Opportunity,
  slot: TimeWindow,
  firstMs: number,
  stepMs: number,
  count: number,
): { low: number[]; high: number[] } {
  // Plain lists, since a typed array takes longer to make than one this short takes to fill.
  const exact = new Array<number>(count).fill(0);
  const bends: [cells: number, gbit: number][] = [[(slot.startMs - firstMs) / stepMs, 0]];
  let node = 1;
  let gbit = 0;
  for (const { startMs, endMs, rateMbps } of stepsWithin(pass, slot)) {
    const perMs = rateMbps * GBIT_PER_MBPS_MS;
    for (; firstMs + node * stepMs <= endMs; node++) {
      exact[node] = gbit + perMs * (firstMs + node * stepMs - startMs);
    }
    gbit += perMs * (endMs - startMs);
    bends.push([(endMs - firstMs) / stepMs, gbit]);
  }
  exact.fill(gbit, node);

  const low = exact.slice();
  const high = exact.slice();
  for (const [cells, bendGbit] of bends) {
    const cell = Math.floor(cells);
    if (cell === cells) continue;
    const excess = bendGbit - exact[cell] - (exact[cell + 1] - exact[cell]) * (cells - cell);
    for (let i = cell; i <= cell + 1; i++) {
      low[i] = Math.min(low[i], exact[i] + excess);
      high[i] = Math.max(high[i], exact[i] + excess);
    }
  }
  return { low, high };
}
