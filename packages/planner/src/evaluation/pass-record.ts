// A pass with its figures, as results give it.
import { toInterval } from '@isoflux/input';
import { closingIntervals, volumeGbit } from '@isoflux/linkbudget';
import { passRecord } from '@isoflux/orbit';
import type { Contact } from '../contacts/samples.js';
import type { LinkedPass, PlanPass } from '../results.js';
import type { PassFigures } from './link-job.js';

/** The fields are listed, since V8 would store an object that is spread from so many as a larger hash table. */
export function planPass(
  { pass }: Contact,
  { profile, flatness, findings }: PassFigures,
  unbooked: PlanPass['unbooked'],
): PlanPass {
  const record = passRecord(pass);
  return {
    id: record.id,
    noradId: record.noradId,
    satellite: record.satellite,
    station: record.station,
    aos: record.aos,
    tca: record.tca,
    los: record.los,
    maxElevationDeg: record.maxElevationDeg,
    clippedStart: record.clippedStart,
    clippedEnd: record.clippedEnd,
    durationS: record.durationS,
    inConeS: flatness.inConeS,
    cone: flatness.cone,
    rippleDb: flatness.rippleDb,
    receivedRippleDb: flatness.receivedRippleDb,
    rippleCauses: flatness.rippleCauses,
    eq1ErrorKm: flatness.eq1ErrorKm,
    eq1ErrorDb: flatness.eq1ErrorDb,
    minReceivedDbm: flatness.minReceivedDbm,
    maxReceivedDbm: flatness.maxReceivedDbm,
    volumeGbit: volumeGbit(profile),
    closes: closingIntervals(profile).map(toInterval),
    pfdMarginDb: findings.pfdMarginDb,
    unbooked,
    aosAzimuthDeg: pass.aosAzimuthDeg,
    tcaAzimuthDeg: pass.tcaAzimuthDeg,
    losAzimuthDeg: pass.losAzimuthDeg,
  };
}

/** The passes where there is no schedule. */
export const linkedPasses = (contacts: Contact[], figures: PassFigures[]): LinkedPass[] =>
  contacts.map((contact, i) => {
    const pass: LinkedPass & Partial<PlanPass> = planPass(contact, figures[i], null);
    delete pass.unbooked;
    return pass;
  });
