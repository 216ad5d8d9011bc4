import type { Atmosphere, Attenuation } from './atmosphere.js';

const FROM_DEG = 5;
const STEPS_PER_DEG = 20;
const CELLS = (90 - FROM_DEG) * STEPS_PER_DEG;
const COLUMNS = 6;
/** How far the middle of a cell may lie from the straight line across it. */
const STRAIGHT_DB = 1e-4;

const columnsOf = (at: Attenuation) => [
  at.gasDb,
  at.rainDb,
  at.cloudDb,
  at.scintillationDb,
  at.totalDb,
  at.skyNoiseK,
];

function fill(exact: Atmosphere): { rows: Float64Array; straight: boolean[] } {
  const at = (position: number) => exact.at(FROM_DEG + position / STEPS_PER_DEG);
  const nodes = Array.from({ length: CELLS + 1 }, (_, row) => at(row));
  const straight = nodes.slice(1).map((upper, cell) => {
    const middle = at(cell + 0.5);
    return (['rainDb', 'totalDb'] as const).every(
      (key) => Math.abs((nodes[cell][key] + upper[key]) / 2 - middle[key]) < STRAIGHT_DB,
    );
  });
  return { rows: new Float64Array(nodes.flatMap(columnsOf)), straight };
}

/** The value `share` of the way from an entry to the one below it. */
const between = (rows: Float64Array, at: number, share: number) =>
  rows[at] + (rows[at + COLUMNS] - rows[at]) * share;

/**
 * The same atmosphere to 0.001 dB, read from a table, which spares each sample a dozen powers and
 * logarithms. Below 5°, and wherever the rain model bends or steps, the models themselves answer.
 */
export function tabulated(exact: Atmosphere): Atmosphere {
  let table: ReturnType<typeof fill> | undefined;
  return {
    ...exact,
    at(elevationDeg) {
      const { rows, straight } = (table ??= fill(exact));
      const position = (elevationDeg - FROM_DEG) * STEPS_PER_DEG;
      const cell = Math.floor(position);
      if (cell < 0 || cell >= CELLS || !straight[cell]) return exact.at(elevationDeg);
      const row = cell * COLUMNS;
      const share = position - cell;
      return {
        gasDb: between(rows, row, share),
        rainDb: between(rows, row + 1, share),
        cloudDb: between(rows, row + 2, share),
        scintillationDb: between(rows, row + 3, share),
        totalDb: between(rows, row + 4, share),
        skyNoiseK: between(rows, row + 5, share),
        outOfRange: false,
      };
    },
  };
}
