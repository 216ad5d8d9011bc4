// A whole plan in the terms that its charts and its page share.
import { extended, printable, round } from '@isoflux/core';
import { toWindow } from '@isoflux/input';
import type { Plan, PlanPass, PlanSession, Study } from '@isoflux/planner';
import { MAX_RECORDERS, type Recorders, type RecorderTrace } from '../schedule/recorder.js';
import type { Timeline } from '../schedule/timeline.js';
import type { PassHeading, PassRow } from '../rows.js';
import { SERIES } from '../theme.js';
import { flatnessIds, missingIds } from './fleet.js';

type Corner = RecorderTrace['levels'][number];

const MAX_LEVELS = 4000;

const REASONS: Record<string, string> = {
  clash: 'Clash',
  'link-does-not-close': 'No link',
  'outside-cone': 'Outside the cone',
  'recorder-empty': 'Recorder empty',
  'not-needed': 'Not needed',
  blackout: 'Blackout',
  'too-short': 'Too short',
  'transmit-limit': 'Transmit limit',
  'outside-band': 'Outside the band',
  'wrong-polarization': 'Wrong polarization',
  'low-peak': 'Too low',
  'outside-hours': 'Outside hours',
  cost: 'Not worth its cost',
  'time-limit': 'Search cut short',
};

/**
 * The pass that shows most of the cone: the longest inside it, and a scheduled one if possible. Its
 * ripple plays no part in the choice. Where flatness is not judged, it is the scheduled pass with
 * the most data. A pass whose link is missing is the last resort.
 */
export function bestPass(study: Study): PlanPass | undefined {
  const { passes, sessions } = study.plan;
  const [judged, missing] = [flatnessIds(study.plan), missingIds(study)];
  const volumesGbit = new Map(sessions.map(({ passId, volumeGbit }) => [passId, volumeGbit]));
  const merits: ((pass: PlanPass) => number | boolean)[] = [
    ({ noradId }) => !missing.has(noradId),
    ({ noradId, cone }) => judged.has(noradId) && cone !== null,
    ({ unbooked }) => !unbooked,
    ({ noradId, id, inConeS }) => (judged.has(noradId) ? inConeS : (volumesGbit.get(id) ?? 0)),
    ({ maxElevationDeg }) => maxElevationDeg,
  ];
  const finalists = merits.reduce((left, merit) => {
    const most = left.reduce((found, pass) => Math.max(found, Number(merit(pass))), -Infinity);
    return left.filter((pass) => Number(merit(pass)) === most);
  }, passes);
  return finalists.at(0);
}

/** Whether any station has a price. */
export const isPriced = ({ totals, mission }: Plan): boolean =>
  totals.cost > 0 || mission.stations.some(({ cost }) => cost !== undefined);

export const headingOf = (pass: PlanPass): PassHeading => ({
  id: pass.id,
  satellite: printable(pass.satellite),
  station: printable(pass.station),
  aosMs: Date.parse(pass.aos),
  losMs: Date.parse(pass.los),
  maxElevationDeg: pass.maxElevationDeg,
});

/** A plan of the first release does not hold a session's greatest margin. */
function sessionRow(session: PlanSession): PassRow['session'] {
  const { antenna, volumeGbit, minMarginDb, maxMarginDb = minMarginDb } = session;
  return { antenna, volumeGbit, minMarginDb, maxMarginDb, ...toWindow(session) };
}

function passRows(plan: Plan): PassRow[] {
  const judged = flatnessIds(plan);
  const sessionOf = new Map(plan.sessions.map((session) => [session.passId, sessionRow(session)]));
  return plan.passes.map((pass) =>
    extended(headingOf(pass), {
      inConeS: judged.has(pass.noradId) ? pass.inConeS : 0,
      rippleDb: judged.has(pass.noradId) ? pass.rippleDb : null,
      session: sessionOf.get(pass.id) ?? null,
      reason: pass.unbooked ? (REASONS[pass.unbooked.reason] ?? pass.unbooked.reason) : '',
    }),
  );
}

/** In the order that gives them their colours. */
export const satelliteNames = ({ mission }: Plan): string[] => [
  ...new Set(mission.satellites.map(({ name }) => printable(name))),
];

export const timelineOf = (plan: Plan): Timeline => ({
  window: toWindow(plan.mission.window),
  stations: plan.mission.stations.map(({ name, antennas, blackouts }) => ({
    name: printable(name),
    antennas,
    blackouts: blackouts.map(toWindow),
  })),
  satellites: satelliteNames(plan),
  passes: passRows(plan),
});

/** About `limit` corners at most: both ends, and the lowest and highest of each run between. */
export function thinLevels(levels: Corner[], limit: number): Corner[] {
  const run = Math.ceil((2 * levels.length) / limit);
  if (run <= 2) return levels;
  const kept = new Set([levels[0], levels[levels.length - 1]]);
  for (let i = 0; i < levels.length; i += run) {
    const byLevel = levels.slice(i, i + run).sort((a, b) => a[1] - b[1]);
    kept.add(byLevel[0]).add(byLevel[byLevel.length - 1]);
  }
  return levels.filter((corner) => kept.has(corner));
}

/** The recorders that lose most or, where none loses anything, that come closest to full. */
export function recordersOf(plan: Plan): Recorders {
  const { recorders, totals, mission } = plan;
  const satellites = satelliteNames(plan);
  const names = new Map(mission.satellites.map(({ id, name }) => [id, printable(name)]));
  const shown = recorders
    .map((recorder) => ({
      ...recorder,
      fullest:
        recorder.levels.reduce((most, [, gbit]) => Math.max(most, gbit), 0) / recorder.capacityGbit,
    }))
    .sort((a, b) => b.lostGbit - a.lostGbit || b.fullest - a.fullest)
    .slice(0, MAX_RECORDERS)
    .map(({ noradId, capacityGbit, lostGbit, levels }, i): RecorderTrace => {
      const satellite = names.get(noradId) ?? String(noradId);
      const corners = levels.map(([time, gbit]): Corner => [Date.parse(time), round(gbit, 4)]);
      // Where the timeline gives each satellite a colour, it keeps that one.
      const series = satellites.length > SERIES.length ? i : satellites.indexOf(satellite);
      return { satellite, series, capacityGbit, lostGbit, levels: thinLevels(corners, MAX_LEVELS) };
    })
    .sort((a, b) => a.series - b.series);
  return { shown, total: recorders.length, lostGbit: totals.lostGbit };
}
