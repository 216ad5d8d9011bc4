// Puts the stages' results together as plan.json.
import { groupBy, highestBy, lookUp, lowestBy, warning, type Warning } from '@isoflux/core';
import { isoTime } from '@isoflux/input';
import type { Schedule } from '@isoflux/schedule';
import { setImmediate } from 'node:timers/promises';
import type { ContactSet } from '../contacts/contacts.js';
import { validationOf } from '../evaluation/evaluate.js';
import type { PassFigures } from '../evaluation/link-job.js';
import { planPass } from '../evaluation/pass-record.js';
import type { Thread } from '../jobs/jobs.js';
import type { Mission } from '../mission/schema/mission.js';
import type { AntennaComparison, Plan, PlanAcquisition, Totals } from '../results.js';
import { storedInputs } from '../stored/inputs.js';
import { sessionMargins } from './margins.js';
import { planSession } from './sessions.js';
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

/** The parts of a large plan that take longest, apart from its sessions. */
function recordsOf(contactSet: ContactSet, figures: PassFigures[], schedule: Schedule) {
  const unbooked = new Map(schedule.unbooked.map(({ passId, ...why }) => [passId, why]));
  const passes = contactSet.contacts.map((contact, i) =>
    planPass(contact, figures[i], unbooked.get(contact.pass.id) ?? null),
  );
  const recorders: Plan['recorders'] = schedule.recorders.map(({ levels, ...recorder }) => ({
    ...recorder,
    levels: levels.map((level) => [isoTime(level[0]), level[1]]),
  }));
  return { passes, recorders, validation: validationOf(contactSet, figures, passes) };
}

export async function assemblePlan(
  contactSet: ContactSet,
  figures: PassFigures[],
  schedule: Schedule,
  antennaComparison: AntennaComparison[],
  helper?: Thread,
): Promise<Plan> {
  const { loaded, contacts } = contactSet;
  const indexOf = new Map(contacts.map(({ pass }, i) => [pass.id, i]));
  const indices = schedule.sessions.map(({ passId }) => lookUp(indexOf, passId));
  const sessionContacts = indices.map((index) => contacts[index]);
  const [margins, { passes, validation, recorders }] = await Promise.all([
    sessionMargins(contactSet, schedule.sessions, sessionContacts, helper),
    // A turn of the event loop sends the job off, and this thread works on meanwhile.
    setImmediate().then(() => recordsOf(contactSet, figures, schedule)),
  ]);
  const worst = margins.length > 0 ? lowestBy(margins, (one) => one.worst.marginDb).worst : null;
  const totals = totalsOf(loaded, schedule, worst);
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
    sessions: schedule.sessions.map((session, i) =>
      planSession(session, sessionContacts[i], figures[indices[i]].profile, margins[i]),
    ),
    recorders,
    spacecraft,
    acquisitions: acquisitionsOf(mission, schedule),
    revision: null,
    changes: null,
    cancelled: [],
    inputs: storedInputs(loaded),
  };
}
