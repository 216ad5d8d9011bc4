// What a contact can carry against time, and the modes in which it does so.
import { lookUp, type TimeWindow } from '@isoflux/core';
import { isoTime } from '@isoflux/input';
import { holdModes, rateProfile, restrictTo, type RateProfile } from '@isoflux/linkbudget';
import type { ModeChange } from '../results.js';
import { sampleAt, type Contact, type Reading } from './samples.js';

/** A dish that leaves the beam would run through every mode in a second, which no modem follows. */
const LAGGING_MODE_S = 5;
/** A rate that carries nothing, but tells the scheduler that a session may go on. */
const IDLE_MBPS = 1e-12;

/** The rates that the link allows, less the time that cannot be used and what the modem must give up. */
export function contactProfile(
  { link, usable, spacecraft, mountPath }: Contact,
  readings: Reading[],
  modcods = link.modcods,
): RateProfile {
  const possible = rateProfile(modcods, readings);
  const profile = usable ? restrictTo(possible, usable) : possible;
  const { minModeS = mountPath?.maxErrorDeg ? LAGGING_MODE_S : 0 } = spacecraft.radio.settings;
  return minModeS ? holdModes(profile, minModeS) : profile;
}

/** The profile for the scheduler, in which a session may wait out a gap that only the mount causes. */
export function bridgeMountGaps(
  contact: Contact,
  { edgesMs, ratesMbps }: RateProfile,
): RateProfile {
  if (!contact.mountPath?.maxErrorDeg) return { edgesMs, ratesMbps };
  const isMountsGap = (i: number) => {
    if (i === 0 || i === ratesMbps.length - 1) return false;
    const { esn0Db, trackingLossDb = 0 } = sampleAt(contact, (edgesMs[i] + edgesMs[i + 1]) / 2);
    return trackingLossDb > 0 && esn0Db + trackingLossDb >= contact.link.modcods[0].closesAtDb;
  };
  return {
    edgesMs,
    ratesMbps: ratesMbps.map((rateMbps, i) =>
      rateMbps === 0 && isMountsGap(i) ? IDLE_MBPS : rateMbps,
    ),
  };
}

/** The mode with which a session starts, and each change within it. */
export function modeChanges(
  { link }: Contact,
  { edgesMs, ratesMbps }: RateProfile,
  { startMs, endMs }: TimeWindow,
): ModeChange[] {
  const nameOf = new Map(link.modcods.map(({ rateMbps, mode }) => [rateMbps, mode.name]));
  return ratesMbps.flatMap((rateMbps, i) =>
    edgesMs[i] < endMs && edgesMs[i + 1] > startMs
      ? {
          start: isoTime(Math.max(edgesMs[i], startMs)),
          modcod: rateMbps > 0 ? lookUp(nameOf, rateMbps) : null,
          rateMbps,
        }
      : [],
  );
}
