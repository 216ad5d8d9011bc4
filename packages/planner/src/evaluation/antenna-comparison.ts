// What the mission's passes could carry with each kind of antenna.
import { defaultMaxRippleDb } from '@isoflux/array';
import { DAY_MS, lengthMs, memoize } from '@isoflux/core';
import { volumeGbit } from '@isoflux/linkbudget';
import {
  buildAntennas,
  LABELS,
  referencePatterns,
  type AntennaOptions,
} from '../antennas/antennas.js';
import { connect } from '../contacts/connect.js';
import type { ContactSet } from '../contacts/contacts.js';
import { fineReadings } from '../contacts/fine-readings.js';
import { contactProfile } from '../contacts/rates.js';
import { DEFAULT_STEP_S } from '../contacts/sample-times.js';
import { withPattern, type Contact } from '../contacts/samples.js';
import type { AntennaComparison } from '../results.js';
import type { Spacecraft, SpacecraftAntenna } from '../spacecraft/spacecraft.js';
import { passFlatness } from './flatness.js';

function measure(contacts: Contact[]): { gbit: number; worstRippleDb: number | null } {
  let gbit = 0;
  let worstRippleDb: number | null = null;
  for (const contact of contacts) {
    const readings = fineReadings(contact, DEFAULT_STEP_S);
    const { rippleDb } = passFlatness(contact, readings);
    gbit += volumeGbit(contactProfile(contact, readings));
    if (rippleDb !== null) worstRippleDb = Math.max(worstRippleDb ?? 0, rippleDb);
  }
  return { gbit, worstRippleDb };
}

/** The same antenna, but synthesized by another method. */
function redesigned(
  { settings, source, comparisons }: SpacecraftAntenna,
  method: 'flat' | 'volume',
): SpacecraftAntenna {
  const { maxRippleDb, weights = 'phased' } = settings;
  return {
    settings: {
      ...settings,
      method,
      maxRippleDb: method === 'flat' ? (maxRippleDb ?? defaultMaxRippleDb(weights)) : undefined,
    },
    source: source.kind === 'synthesis' ? source : { kind: 'synthesis', element: 'patch' },
    comparisons,
  };
}

/** The comparison covers the satellites that ask for it, and those that fly a design for volume. */
export const comparesAntennas = ({ antenna: { settings } }: Spacecraft): boolean =>
  settings.compare || settings.method === 'volume';

export async function compareAntennas(
  { loaded, linkOf, ...contactSet }: ContactSet,
  { progress, ...options }: AntennaOptions,
): Promise<AntennaComparison[]> {
  const fleet = loaded.fleet.filter(comparesAntennas);
  if (fleet.length === 0) return [];
  const contacts = contactSet.contacts.filter(({ spacecraft }) => comparesAntennas(spacecraft));
  const settings = fleet.map(({ antenna }) => antenna.settings);
  const allFly = (kind: string) => settings.every(({ method }) => method === kind);

  async function synthesized(kind: 'flat' | 'volume', share: number): Promise<Contact[]> {
    if (allFly(kind)) return contacts;
    const variantOf = memoize((antenna: SpacecraftAntenna) => redesigned(antenna, kind));
    const refitted = fleet.map((one) => ({ ...one, antenna: variantOf(one.antenna) }));
    const { antennas } = await buildAntennas({ ...loaded, fleet: refitted }, contacts, {
      ...options,
      unassessed: true,
      progress: (_, done) => progress('comparison', share + done / 2),
    });
    return connect(contacts, antennas, linkOf);
  }

  const references = referencePatterns();
  const flying = (kind: keyof typeof references) =>
    contacts.map((contact) => withPattern(contact, references[kind]));
  const entries: [AntennaComparison['antenna'], string, Contact[]][] = [
    ['table1', LABELS.table1, flying('table1')],
    ['patch', LABELS.patch, flying('patch')],
    ['flat', 'Flat array', await synthesized('flat', 0)],
    ['volume', LABELS.volume, await synthesized('volume', 0.5)],
  ];
  if (!entries.some(([kind]) => allFly(kind)))
    entries.push(['mission', "The mission's own", contacts]);

  const results = entries.map(([, , served]) => measure(served));
  return results.map(({ gbit, worstRippleDb }, i) => ({
    antenna: entries[i][0],
    label: entries[i][1],
    gbitPerDay: (gbit * DAY_MS) / lengthMs(loaded.window),
    timesTable1: results[0].gbit > 0 ? gbit / results[0].gbit : null,
    worstRippleDb,
  }));
}
