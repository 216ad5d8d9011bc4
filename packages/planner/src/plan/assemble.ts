// Puts the stages' results together as plan.json.
import { groupBy, highestBy, lookUp, lowestBy, warning, type Warning } from '@isoflux/core';
import { isoTime } from '@isoflux/input';
import type { Schedule } from '@isoflux/schedule';
import type { ContactSet } from '../contacts/contacts.js';
import { validationOf } from '../evaluation/evaluate.js';
import type { PassFigures } from '../evaluation/link-job.js';
import { planPass } from '../evaluation/pass-record.js';
import type { Mission } from '../mission/schema/mission.js';
import type { AntennaComparison, Plan, PlanAcquisition, Totals } from '../results.js';
import { storedInputs } from '../stored/inputs.js';
import { marginsIn, planSession } from './sessions.js';
import { totalsOf } from './totals.js';

function overflowWarning({ bySatellite, lostGbit }: Totals): Warning[] {
  const losing = bySatellite.filter((satellite) => satellite.lostGbit > 0);
  if (losing.length === 0) return [];
  const { name } = highestBy(losing, (satellite) => satellite.lostGbit);
  const lost = `${lostGbit.toFixed(1)} Gbit`;
  const what =
    losing.length > 1
      ? `${losing.length} recorders overflow and lose ${lost}; ${name} loses most`
      : `The recorder of ${name} overflows and loses ${lost}`;
  const message = `${what}. Add a station, record less, or use a larger recorder.`;
  return [warning('recorder-overflow', message)];
}

function acquisitionsOf({ satellites }: Mission, { acquisitions }: Schedule): PlanAcquisition[] {
  const listed = satellites.flatMap(({ id, recorder }) =>
    Array.isArray(recorder?.acquisitions)
      ? recorder.acquisitions.map((image) => ({ id, ...image }))
      : [],
  );
  const images = groupBy(listed, ({ id, time, gbit }) => `${id} ${time} ${gbit}`);
  const names = new Map(satellites.map(({ id, name }) => [id, name]));
  return acquisitions.map(({ noradId, timeMs, gbit, deliveredMs, lostGbit, passId }) => ({
    noradId,
    satellite: lookUp(names, noradId),
    name: images.get(`${noradId} ${isoTime(timeMs)} ${gbit}`)?.shift()?.name ?? null,
    time: isoTime(timeMs),
    gbit,
    delivered: deliveredMs === null ? null : isoTime(deliveredMs),
    latencyS: deliveredMs === null ? null : (deliveredMs - timeMs) / 1000,
    lostGbit,
    passId,
  }));
}

export function assemblePlan(
  contactSet: ContactSet,
  figures: PassFigures[],
  schedule: Schedule,
  antennaComparison: AntennaComparison[],
): Plan {
  const { loaded, contacts } = contactSet;
  const indexOf = new Map(contacts.map(({ pass }, i) => [pass.id, i]));
  const unbooked = new Map(schedule.unbooked.map(({ passId, ...why }) => [passId, why]));
  const scheduled = schedule.sessions.map((session) => {
    const i = lookUp(indexOf, session.passId);
    const margins = marginsIn(session, contacts[i]);
    return {
      margin: margins.worst,
      session: planSession(session, contacts[i], figures[i].profile, margins),
    };
  });
  const worst = scheduled.length > 0 ? lowestBy(scheduled, ({ margin }) => margin.marginDb) : null;
  const totals = totalsOf(loaded, schedule, worst && worst.margin);
  const passes = contacts.map((contact, i) =>
    planPass(contact, figures[i], unbooked.get(contact.pass.id) ?? null),
  );
  const validation = validationOf(contactSet, figures, passes);
  const { schemaVersion, warnings, mission, spacecraft } = validation;
  const { flatness, fluxDensity, coding, stations, antennas, designs } = validation;
  return {
    schemaVersion,
    warnings: [...warnings, ...schedule.warnings, ...overflowWarning(totals)],
    mission,
    totals,
    solver: schedule.solver,
    flatness,
    fluxDensity,
    coding,
    stations,
    antennas,
    designs,
    antennaComparison,
    elements: loaded.sets,
    passes,
    sessions: scheduled.map(({ session }) => session),
    recorders: schedule.recorders.map(({ levels, ...recorder }) => ({
      ...recorder,
      levels: levels.map(([timeMs, levelGbit]) => [isoTime(timeMs), levelGbit]),
    })),
    spacecraft,
    acquisitions: acquisitionsOf(mission, schedule),
    revision: null,
    changes: null,
    cancelled: [],
    inputs: storedInputs(loaded),
  };
}
