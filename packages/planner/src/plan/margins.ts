// The link margins of the scheduled sessions.
import { highestBy, lowestBy, type TimeWindow } from '@isoflux/core';
import { isoTime } from '@isoflux/input';
import type { ContactSet } from '../contacts/contacts.js';
import { boundedStepS, DEFAULT_STEP_S, gridTimes } from '../contacts/sample-times.js';
import { readingsAt, sampleOf, type Contact, type Reading } from '../contacts/samples.js';
import { contactsOf, linkedPart, type LinkedPart } from '../jobs/linked-part.js';
import { runOnThread, type Job, type Thread } from '../jobs/jobs.js';
import type { WorstMargin } from '../results.js';

/** Another thread must first build the links again. This is an estimate of how many sessions repay that. */
const SESSIONS_WORTH_SENDING = 2000;

export interface SessionMargins {
  worst: WorstMargin;
  bestDb: number;
}

/** The least and the greatest margin. Where a session waits for its dish, it has no margin to keep. */
function marginsIn(session: TimeWindow, contact: Contact): SessionMargins {
  // Where the dish lags, the margin may dip for only a few seconds.
  const stepS = boundedStepS(contact, contact.mountPath?.maxErrorDeg ? 1 : DEFAULT_STEP_S);
  const all = readingsAt(contact, gridTimes(session, stepS));
  const receiving = all.filter(
    (reading) => !reading.budget.trackingLossDb || sampleOf(contact, reading).modcod !== null,
  );
  const readings = receiving.length > 0 ? receiving : all;
  const marginOf = ({ budget }: Reading) => budget.marginDb;
  const worst = lowestBy(readings, marginOf);
  return {
    worst: { marginDb: marginOf(worst), passId: contact.pass.id, time: isoTime(worst.timeMs) },
    bestDb: marginOf(highestBy(readings, marginOf)),
  };
}

export const marginJob: Job<LinkedPart & { sessions: TimeWindow[] }, SessionMargins[]> = {
  name: 'margin',
  run: (part, cache) =>
    contactsOf(part, cache).map((contact, i) => marginsIn(part.sessions[i], contact)),
};

/** The margins of each session, which lies in the contact at the same index. */
export async function sessionMargins(
  contactSet: ContactSet,
  sessions: TimeWindow[],
  contacts: Contact[],
  helper?: Thread,
): Promise<SessionMargins[]> {
  if (!helper || sessions.length < SESSIONS_WORTH_SENDING)
    return sessions.map((session, i) => marginsIn(session, contacts[i]));
  const spans = sessions.map(({ startMs, endMs }) => ({ startMs, endMs }));
  const part = linkedPart(contactSet.loaded, contacts, contactSet.antennas);
  return runOnThread(marginJob, { ...part, sessions: spans }, helper);
}
