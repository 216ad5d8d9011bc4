// A trajectory that is read from polynomials, for work that asks for many states close together.
import { DAY_MS, memoize } from '@isoflux/core';
import { STATE_SIZE, type Trajectory } from './trajectory.js';

/** Each polynomial covers one quarter of an hour of UTC, so a state never depends on earlier calls. */
const BLOCK_MS = 900_000;
const BLOCKS_KEPT = 4;
const DEGREE = 11;
/** Position and velocity. */
const AXES = 6;
/** A polynomial is used only if its last two terms are this small, in km and in km/s. */
const TOLERANCE = 1e-6;

/** The Chebyshev points of a block, with both of its ends, to the nearest millisecond. */
const NODES_MS = Array.from({ length: DEGREE + 1 }, (_, j) =>
  Math.round((BLOCK_MS * (1 - Math.cos((Math.PI * j) / DEGREE))) / 2),
);
/** With a block four units long, the last coefficients are about the size of their terms. */
const UNITS_PER_MS = 4 / BLOCK_MS;
const NODES = Float64Array.from(NODES_MS, (nodeMs) => nodeMs * UNITS_PER_MS);

interface Block {
  startMs: number;
  /** Newton's divided differences: for each order in turn, that of each axis. */
  terms: Float64Array;
  usable: boolean;
}

const exact = new Float64Array(STATE_SIZE);

/**
 * Fills in a block's divided differences, f[xᵢ…xⱼ] = (f[xᵢ₊₁…xⱼ] − f[xᵢ…xⱼ₋₁]) / (xⱼ − xᵢ), and says
 * whether the last of them are within the tolerance.
 */
function fit(trajectory: Trajectory, { startMs, terms }: Block): boolean {
  for (let j = 0; j <= DEGREE; j++) {
    trajectory.stateAt(startMs + NODES_MS[j], exact);
    for (let axis = 0; axis < AXES; axis++) terms[j * AXES + axis] = exact[axis];
  }
  for (let order = 1; order <= DEGREE; order++) {
    for (let j = DEGREE; j >= order; j--) {
      const perUnit = 1 / (NODES[j] - NODES[j - order]);
      for (let at = j * AXES; at < (j + 1) * AXES; at++)
        terms[at] = (terms[at] - terms[at - AXES]) * perUnit;
    }
  }
  return terms.subarray(-2 * AXES).every((term) => Math.abs(term) < TOLERANCE);
}

/** Newton's form, p(x) = Σ f[x₀…xⱼ]·(x − x₀)…(x − xⱼ₋₁), by Horner's rule. */
function evaluate({ startMs, terms }: Block, timeMs: number, state: Float64Array): void {
  const place = (timeMs - startMs) * UNITS_PER_MS;
  // The axes are summed side by side, which lets the processor overlap their work.
  // prettier-ignore
  let x = 0, y = 0, z = 0, vx = 0, vy = 0, vz = 0;
  for (let j = DEGREE, at = DEGREE * AXES; j >= 0; j--, at -= AXES) {
    const factor = place - NODES[j];
    x = x * factor + terms[at];
    y = y * factor + terms[at + 1];
    z = z * factor + terms[at + 2];
    vx = vx * factor + terms[at + 3];
    vy = vy * factor + terms[at + 4];
    vz = vz * factor + terms[at + 5];
  }
  state[0] = x;
  state[1] = y;
  state[2] = z;
  state[3] = vx;
  state[4] = vy;
  state[5] = vz;
}

/**
 * The same trajectory to a millimetre, from twelve of its states in each quarter of an hour. Only a
 * low, nearly circular orbit in free flight is interpolated. Elsewhere the trajectory itself answers.
 */
export function interpolated(trajectory: Trajectory): Trajectory {
  const isQuietOn = memoize(
    (day: number) =>
      trajectory.bounds({ startMs: day * DAY_MS, endMs: (day + 1) * DAY_MS }).driftKmS < Infinity,
  );
  const blocks = Array.from({ length: BLOCKS_KEPT }, (): Block => ({
    startMs: NaN,
    terms: new Float64Array((DEGREE + 1) * AXES),
    usable: false,
  }));
  return {
    ...trajectory,
    stateAt(timeMs, state) {
      const index = Math.floor(timeMs / BLOCK_MS);
      const block = blocks[index & (BLOCKS_KEPT - 1)];
      if (block.startMs !== index * BLOCK_MS) {
        block.startMs = index * BLOCK_MS;
        block.usable = isQuietOn(Math.floor(timeMs / DAY_MS)) && fit(trajectory, block);
      }
      if (block.usable) evaluate(block, timeMs, state);
      else trajectory.stateAt(timeMs, state);
    },
  };
}
