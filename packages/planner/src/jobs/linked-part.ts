// Some contacts as the input of a job, from which any thread can build them again.
import type { MountedAntenna } from '../antennas/antennas.js';
import { connect } from '../contacts/connect.js';
import { buildLinks } from '../contacts/links.js';
import { geometriesOf } from '../contacts/pass-geometry.js';
import type { Contact } from '../contacts/samples.js';
import type { LoadedMission } from '../mission/load.js';
import { patternOf } from '../spacecraft/payload/antenna-source.js';
import type { Cache } from './cache.js';
import type { MissionPart } from './jobs.js';

export interface LinkedPart extends MissionPart {
  antennas: Pick<MountedAntenna, 'noradIds' | 'source' | 'altitudeKm' | 'frequencyGhz'>[];
}

export const linkedPart = (
  { mission, window }: LoadedMission,
  contacts: Contact[],
  antennas: MountedAntenna[],
): LinkedPart => ({
  mission,
  window,
  fleet: [...new Set(contacts.map(({ spacecraft }) => spacecraft))],
  passes: contacts.map(({ pass, cone }) => ({ pass, cone })),
  antennas: antennas.map(({ noradIds, source, altitudeKm, frequencyGhz }) => ({
    noradIds,
    source,
    altitudeKm,
    frequencyGhz,
  })),
});

export function contactsOf(part: LinkedPart, cache: Cache): Contact[] {
  const antennas = part.antennas.map(({ noradIds, source, altitudeKm, frequencyGhz }) => ({
    noradIds,
    altitudeKm,
    ownPattern: patternOf(source, frequencyGhz),
  }));
  return connect(geometriesOf(part), antennas, buildLinks(part, cache).linkOf);
}
