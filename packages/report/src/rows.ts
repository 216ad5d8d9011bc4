// The passes of a plan as the table and the timeline show them, and their compact form in the page.
import { round } from '@isoflux/core';

export interface PassHeading {
  id: string;
  satellite: string;
  station: string;
  aosMs: number;
  losMs: number;
  maxElevationDeg: number;
}

export interface PassRow extends PassHeading {
  /** 0 and null where the pass stays outside the cone, or flatness is not judged. */
  inConeS: number;
  rippleDb: number | null;
  session: {
    antenna: number;
    startMs: number;
    endMs: number;
    volumeGbit: number;
    minMarginDb: number;
    maxMarginDb: number;
  } | null;
  /** In a word or two, why there is no session. */
  reason: string;
}

/** Names stand once, and times are whole seconds from the time before. */
export interface PackedRows {
  originMs: number;
  names: string[];
  rows: [
    id: string,
    satellite: number,
    station: number,
    aosS: number,
    durationS: number,
    maxElevationDeg: number,
    inConeS: number,
    rippleDb: number | null,
    outcome:
      | number
      | [
          antenna: number,
          startS: number,
          durationS: number,
          volumeGbit: number,
          minMarginDb: number,
          maxMarginDb: number,
        ],
  ][];
}

/** A clock shows the second that has begun, so times are cut rather than rounded. */
const seconds = (fromMs: number, toMs: number) =>
  Math.floor(toMs / 1000) - Math.floor(fromMs / 1000);

export function packRows(rows: PassRow[], startMs: number): PackedRows {
  const names = new Map<string, number>();
  const indexOf = (name: string) => names.get(name) ?? names.set(name, names.size).size - 1;
  const packed = rows.map((row): PackedRows['rows'][number] => [
    row.id,
    indexOf(row.satellite),
    indexOf(row.station),
    seconds(startMs, row.aosMs),
    seconds(row.aosMs, row.losMs),
    round(row.maxElevationDeg, 1),
    round(row.inConeS, 0),
    row.rippleDb === null ? null : round(row.rippleDb, 2),
    row.session
      ? [
          row.session.antenna,
          seconds(row.aosMs, row.session.startMs),
          seconds(row.session.startMs, row.session.endMs),
          round(row.session.volumeGbit, 3),
          round(row.session.minMarginDb, 1),
          round(row.session.maxMarginDb, 1),
        ]
      : indexOf(row.reason),
  ]);
  return { originMs: 1000 * seconds(0, startMs), names: [...names.keys()], rows: packed };
}

export function unpackRows({ originMs, names, rows }: PackedRows): PassRow[] {
  return rows.map((row) => {
    const [id, satellite, station, aosS, durationS, maxElevationDeg, inConeS, rippleDb, outcome] =
      row;
    const aosMs = originMs + 1000 * aosS;
    const booked = typeof outcome !== 'number';
    return {
      id,
      satellite: names[satellite],
      station: names[station],
      aosMs,
      losMs: aosMs + 1000 * durationS,
      maxElevationDeg,
      inConeS,
      rippleDb,
      reason: booked ? '' : names[outcome],
      session: booked
        ? {
            antenna: outcome[0],
            startMs: aosMs + 1000 * outcome[1],
            endMs: aosMs + 1000 * (outcome[1] + outcome[2]),
            volumeGbit: outcome[3],
            minMarginDb: outcome[4],
            maxMarginDb: outcome[5],
          }
        : null,
    };
  });
}
