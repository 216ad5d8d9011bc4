// The data that a mission downlinks, as a cost. Its contact time is gathered into cells of
// direction, and each cell's volume is tabulated against the gain towards it.
import { DB_PER_LOG, InputError, lowestBy, steps, sum, toDb } from '@isoflux/core';
import { elementPattern } from '../../model/element.js';
import { lobeDeg } from '../../model/geometry.js';
import { ringFields } from '../../model/harmonics.js';
import type { Direction } from '../../model/pattern.js';
import type { Cost } from '../bfgs.js';
import { foldAzimuth, tellingAzimuths } from '../directions.js';
import type { Settings } from '../options.js';
import type { WhitenedBasis } from '../whitened-basis.js';
import { addIntensitySlope, addPowerSlope, intensity, powerDb } from './field-costs.js';

/** A stretch of a pass, with the station's direction in the antenna's frame. */
export interface ContactSample extends Direction {
  durationS: number;
  /** The Es/N0 that an antenna of 0 dBi would give. */
  esn0At0DbiDb: number;
}

export interface MissionContacts {
  samples: Iterable<ContactSample>;
  /** The link's rate; 0 where it does not close. */
  rateMbps(esn0Db: number): number;
}

interface Cell extends Direction {
  durationS: number;
  /** Seconds at each Es/N0, by its count of steps. */
  levels: Map<number, number>;
}

const STEP_DB = 0.1;
const LOWEST_DBI = -30;
const GAIN_STEPS = 700;
/** A rate is averaged over this many steps each way, so that a staircase has a slope to follow. */
const SMOOTHING_STEPS = 3;
const CELLS_PER_LOBE = 24;
/** Time added at angles that the passes may not reach, as a share of the contact time. */
const UNSEEN_SHARE = 0.1;

function gather({ shapes, element }: Settings, samples: Iterable<ContactSample>): Cell[] {
  const widthDeg = lobeDeg(shapes) / CELLS_PER_LOBE;
  const circles = new Map<number, { azimuths: number[]; cells: Cell[] }>();
  for (const { offNadirDeg, azimuthDeg, durationS, esn0At0DbiDb } of samples) {
    if (!(durationS > 0) || !Number.isFinite(offNadirDeg + azimuthDeg + esn0At0DbiDb)) continue;
    const row = Math.round(offNadirDeg / widthDeg);
    const circle = circles.get(row) ?? {
      azimuths: tellingAzimuths(shapes, element, row * widthDeg),
      cells: [],
    };
    circles.set(row, circle);
    const column = foldAzimuth(circle.azimuths, azimuthDeg);
    const cell = (circle.cells[column] ??= {
      offNadirDeg,
      azimuthDeg: circle.azimuths[column],
      durationS: 0,
      levels: new Map<number, number>(),
    });
    // A cell lies at the mean angle of its time.
    cell.durationS += durationS;
    cell.offNadirDeg += ((offNadirDeg - cell.offNadirDeg) * durationS) / cell.durationS;
    const level = Math.round(esn0At0DbiDb / STEP_DB);
    cell.levels.set(level, (cell.levels.get(level) ?? 0) + durationS);
  }
  return [...circles.values()].flatMap(({ cells }) => cells.flat());
}

/**
 * A little time at every angle out to the furthest, each at the Es/N0 of the nearest cell. Without
 * it the search puts a null wherever this window's passes happen not to go, as next week's may.
 */
function unseenCells(cells: Cell[], { shapes }: Settings): Cell[] {
  if (cells.length === 0) return [];
  const furthestDeg = lowestBy(cells, ({ offNadirDeg }) => -offNadirDeg).offNadirDeg;
  const thetas = steps(0, furthestDeg, (2 * lobeDeg(shapes)) / CELLS_PER_LOBE);
  const durationS = (UNSEEN_SHARE * sum(cells.map((cell) => cell.durationS))) / thetas.length;
  return thetas.map((offNadirDeg) => {
    const like = lowestBy(cells, (cell) => Math.abs(cell.offNadirDeg - offNadirDeg));
    const scale = durationS / like.durationS;
    const levels = new Map([...like.levels].map(([level, seconds]) => [level, scale * seconds]));
    return { offNadirDeg, azimuthDeg: 0, durationS, levels };
  });
}

/** For each cell, its gigabits at each gain from the lowest upwards. */
function volumeCurves(cells: Cell[], mission: MissionContacts): Float64Array[] {
  const rates = new Map<number, Float64Array>();
  const span = 2 * SMOOTHING_STEPS + 1;
  const ratesFrom = (level: number) => {
    const exact = Array.from({ length: GAIN_STEPS + span }, (_, i) =>
      mission.rateMbps(LOWEST_DBI + (level + i - SMOOTHING_STEPS) * STEP_DB),
    );
    const smoothed = new Float64Array(GAIN_STEPS + 1);
    for (let i = 0; i <= GAIN_STEPS; i++) {
      for (let k = 0; k < span; k++) smoothed[i] += exact[i + k];
      smoothed[i] /= span;
    }
    return smoothed;
  };
  return cells.map(({ levels }) => {
    const curve = new Float64Array(GAIN_STEPS + 1);
    for (const [level, durationS] of levels) {
      const rate = rates.get(level) ?? ratesFrom(level);
      rates.set(level, rate);
      for (let i = 0; i <= GAIN_STEPS; i++) curve[i] += (durationS * rate[i]) / 1000;
    }
    return curve;
  });
}

/** −10·log of the gigabits downlinked. */
export function volumeCost(
  settings: Settings,
  basis: WhitenedBasis,
  mission: MissionContacts,
): Cost {
  const seen = gather(settings, mission.samples);
  const cells = [...seen, ...unseenCells(seen, settings)];
  const curves = volumeCurves(cells, mission);
  const mostGbit = sum(curves.map((curve) => Math.max(...curve)));
  if (!(mostGbit > 0 && mostGbit < Infinity)) {
    throw new InputError(
      'no-volume',
      'there is no volume to optimise: no pass has a link that any antenna could close. Check the window, the stations and the radio.',
    );
  }
  const element = elementPattern(settings.element);
  const map = basis.fieldMap(
    cells.map((cell) => ({
      fields: ringFields(settings.shapes, cell),
      gainDb: element.gainDbi(cell.offNadirDeg, cell.azimuthDeg),
    })),
  );
  const form = basis.powerForm(settings.frequencyGhz);
  const slopes = new Float64Array(cells.length);
  return (x, gradient) => {
    const offsetDb = powerDb(form, x) + LOWEST_DBI;
    // Never quite zero, so that its logarithm is finite.
    let volumeGbit = 1e-9 * mostGbit;
    for (let cell = 0; cell < curves.length; cell++) {
      const place = (toDb(intensity(map, cell, x)) - offsetDb) / STEP_DB;
      const inside = place > 0 ? Math.min(place, GAIN_STEPS - 1) : 0;
      const step = Math.floor(inside);
      const rise = curves[cell][step + 1] - curves[cell][step];
      volumeGbit += curves[cell][step] + (inside - step) * rise;
      slopes[cell] = inside === place ? rise / STEP_DB : 0;
    }
    if (gradient) {
      slopes.forEach((slope, cell) => {
        if (slope !== 0)
          addIntensitySlope(map, cell, x, (-DB_PER_LOG * slope) / volumeGbit, gradient);
      });
      addPowerSlope(form, x, (DB_PER_LOG * slopes.reduce((a, b) => a + b)) / volumeGbit, gradient);
    }
    return -toDb(volumeGbit / (1 + UNSEEN_SHARE));
  };
}
