// The scheduler's sessions, with what a receiver and a calendar need to know of each.
import { isoTime, toInterval } from '@isoflux/input';
import type { RateProfile } from '@isoflux/linkbudget';
import type { Session } from '@isoflux/schedule';
import { modeChanges } from '../contacts/rates.js';
import type { Contact } from '../contacts/samples.js';
import type { PlanSession } from '../results.js';
import type { SessionMargins } from './margins.js';

/**
 * A pass that a window cuts has one id in the plans on both sides of the cut, but a session in
 * each. The later session is told apart by the time of the cut.
 */
export function calendarUid({ pass }: Contact): string {
  const cut = pass.clippedStart
    ? `-from-${isoTime(pass.aosMs).slice(0, 19).replace(/[-:]/g, '')}`
    : '';
  return `${pass.id}${cut}@isoflux`;
}

export function planSession(
  session: Session,
  contact: Contact,
  profile: RateProfile,
  margins: SessionMargins,
): PlanSession {
  const {
    frequencyGhz,
    polarization = 'rhcp',
    symbolRateMbaud,
  } = contact.spacecraft.radio.settings;
  return {
    passId: session.passId,
    noradId: session.noradId,
    satellite: contact.pass.satellite,
    station: session.station,
    antenna: session.antenna,
    ...toInterval(session),
    volumeGbit: session.volumeGbit,
    minMarginDb: margins.worst.marginDb,
    booked: session.booked,
    frequencyGhz,
    polarization,
    cost: session.cost,
    modes: modeChanges(contact, profile, session),
    symbolRateMbaud,
    uid: calendarUid(contact),
    maxMarginDb: margins.bestDb,
  };
}
