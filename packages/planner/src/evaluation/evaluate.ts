// The verdicts on a mission's passes: flatness, flux density, and the gain from variable coding.
import { defaultMaxRippleDb } from '@isoflux/array';
import { highestBy, memoize, sumOf } from '@isoflux/core';
import { bestFixedMode, volumeGbit, type ModcodEntry, type RateProfile } from '@isoflux/linkbudget';
import { antennaWarnings } from '../antennas/antennas.js';
import type { ContactSet } from '../contacts/contacts.js';
import { judgedForFlatness } from '../plan/lookups.js';
import type {
  Antenna,
  AntennaSummary,
  CodingGain,
  LinkedPass,
  SpacecraftSummary,
  Validation,
} from '../results.js';
import type { SpacecraftRadio } from '../spacecraft/spacecraft.js';
import { GEOMETRY_ALLOWANCE_DB, judgeFlatness } from './flatness.js';
import { fluxWarnings, judgeFluxDensity } from './flux-density.js';
import { vcmModcods, type PassFigures } from './link-job.js';
import { passFigures, type FigureOptions } from './pass-figures.js';
import { linkedPasses } from './pass-record.js';
import { SampleWarnings } from './sample-warnings.js';

function flatnessLimitDb({ antenna }: SpacecraftSummary): number {
  const designLimitDb = antenna.maxRippleDb ?? defaultMaxRippleDb(antenna.weights ?? 'phased');
  return Number((designLimitDb + GEOMETRY_ALLOWANCE_DB).toPrecision(12));
}

/** What VCM gains over each radio's best fixed mode. The busiest radio's mode is named. */
function codingGain(
  byRadio: { modcods: ModcodEntry[]; profiles: RateProfile[] }[],
): CodingGain | null {
  const fixed = byRadio.flatMap(({ modcods, profiles }) => bestFixedMode(modcods, profiles) ?? []);
  if (fixed.length === 0) return null;
  const adaptiveGbit = sumOf(byRadio, ({ profiles }) => sumOf(profiles, volumeGbit));
  const bestFixedGbit = sumOf(fixed, (one) => one.volumeGbit);
  return {
    adaptiveGbit,
    bestFixedMode: highestBy(fixed, (one) => one.volumeGbit).mode.name,
    bestFixedGbit,
    gainPct: 100 * (adaptiveGbit / bestFixedGbit - 1),
  };
}

function summarise({
  label,
  noradIds,
  altitudeKm,
  coneDeg,
  designIndex,
  metrics,
  levelMetrics,
  assessment,
}: Antenna): AntennaSummary {
  return { label, noradIds, altitudeKm, coneDeg, designIndex, metrics, levelMetrics, assessment };
}

/**
 * The verdicts on some passes, which are the records of the contacts. `limitDb` is the most ripple
 * that any pass may have, in the place of each antenna's own limit.
 */
export function validationOf(
  contactSet: ContactSet,
  figures: PassFigures[],
  passes: LinkedPass[],
  limitDb?: number,
): Validation {
  const { loaded, contacts } = contactSet;
  const { mission, fleet } = loaded;
  const vcmOf = memoize((radio: SpacecraftRadio) => ({
    modcods: vcmModcods(radio),
    profiles: [] as RateProfile[],
  }));
  const sampleWarnings = new SampleWarnings();
  contacts.forEach((contact, i) => {
    const { profile, vcmProfile = profile, findings } = figures[i];
    sampleWarnings.add(contact, findings);
    vcmOf(contact.spacecraft.radio).profiles.push(vcmProfile);
  });
  const fluxDensity = judgeFluxDensity(loaded, contactSet.antennas, sampleWarnings.fluxAtStations);
  const spacecraft = fleet.map(({ noradId, name, radio, antenna, provenance }) => ({
    noradId,
    name,
    radio: radio.settings,
    antenna: antenna.settings,
    ...provenance,
  }));
  const limitsDb = judgedForFlatness(spacecraft).map(
    (one) => [one.noradId, limitDb ?? flatnessLimitDb(one)] as const,
  );
  return {
    schemaVersion: 1,
    warnings: [
      ...contactSet.warnings,
      ...antennaWarnings(contactSet.antennas),
      ...fluxWarnings(fluxDensity, fleet),
      ...sampleWarnings.warnings(),
    ],
    mission,
    flatness: judgeFlatness(passes, new Map(limitsDb)),
    fluxDensity,
    coding: codingGain([...new Set(fleet.map(({ radio }) => radio))].map(vcmOf)),
    stations: contactSet.stations,
    antennas: contactSet.antennas.map(summarise),
    designs: contactSet.designs,
    passes,
    spacecraft,
  };
}

/** Each pass's flatness and volume, and the verdicts. */
export async function evaluatePasses(
  contactSet: ContactSet,
  options: FigureOptions,
  limitDb?: number,
): Promise<Validation> {
  const figures = await passFigures(contactSet, options);
  return validationOf(contactSet, figures, linkedPasses(contactSet.contacts, figures), limitDb);
}
