// The first half of the pipeline: passes, antennas, and the link that joins them.
import type { Design } from '@isoflux/array';
import { distinctBy, groupBy, InputError, quote, warning, type Warning } from '@isoflux/core';
import { didYouMean, isoTime } from '@isoflux/input';
import type { FoundPass } from '@isoflux/orbit';
import { buildAntennas, type AntennaOptions, type MountedAntenna } from '../antennas/antennas.js';
import type { LoadedMission } from '../mission/load.js';
import type { StationSummary } from '../results.js';
import { bandWarnings } from '../spacecraft/band.js';
import { groupByPayload } from '../spacecraft/spacecraft.js';
import { connect } from './connect.js';
import { buildLinks, type LinkOf } from './links.js';
import { findMissionPasses, geometryMaker } from './pass-geometry.js';
import type { Contact } from './samples.js';

/** All the contacts of a mission, with the antennas and stations that serve them. */
export interface ContactSet {
  loaded: LoadedMission;
  /** One for each pass, by rise. */
  contacts: Contact[];
  antennas: MountedAntenna[];
  designs: Design[];
  linkOf: LinkOf;
  stations: StationSummary[];
  /** All but those of the antennas, which may have yet to be assessed. */
  warnings: Warning[];
}

function emptyWarning({ window }: LoadedMission, searchWarnings: Warning[]): Warning {
  const span = `from ${isoTime(window.startMs)} to ${isoTime(window.endMs)}`;
  const advice = searchWarnings.some(({ code }) => code === 'decayed')
    ? 'A decayed object has none; check the elements and the dates.'
    : 'Lengthen the window, lower the mask, or check that the orbit reaches the station’s latitude.';
  return warning(
    'no-passes',
    `There is no pass: no satellite rises above a station's mask ${span}. ${advice}`,
  );
}

/** One warning for each way in which stations and satellites do not match. */
function mismatchWarnings(contacts: Contact[]): Warning[] {
  const blocked = groupBy(
    contacts.filter((contact) => contact.blocked),
    (contact) => contact.blocked?.blockedBy,
  );
  return [...blocked].map(([kind, [first, ...others]]) => {
    const { satellite, station } = first.pass;
    const message = `${others.length + 1} of ${contacts.length} passes cannot be received, such as those of ${satellite} at ${station}. ${first.blocked?.blockedMessage}`;
    return kind === 'outside-band'
      ? warning('outside-station-band', message)
      : warning('wrong-polarization', message);
  });
}

export interface ContactOptions extends AntennaOptions {
  /** The step of the link samples that will be taken, which bounds the size of the mission. */
  stepS: number;
  /** Changes the passes' ids, so that they agree with an earlier plan's. */
  rename?: (passes: FoundPass[]) => FoundPass[];
}

export async function buildContacts(
  loaded: LoadedMission,
  options: ContactOptions,
): Promise<ContactSet> {
  const { stepS, progress, cache, rename = (passes) => passes } = options;
  await progress('passes', 0);
  const { passes, warnings: searchWarnings } = findMissionPasses(loaded, stepS, cache);
  const geometryOf = geometryMaker(loaded.fleet, loaded.mission.stations, loaded.window);
  const geometries = rename(passes).map((pass) => geometryOf(pass));
  const { linkOf, stations, warnings: linkWarnings } = buildLinks(loaded, cache);
  const { antennas, designs } = await buildAntennas(loaded, geometries, options);
  const contacts = connect(geometries, antennas, linkOf);
  const ofBands = groupByPayload(loaded.fleet).flatMap(([first]) => bandWarnings(first));
  return {
    loaded,
    contacts,
    antennas,
    designs,
    linkOf,
    stations,
    warnings: [
      ...loaded.warnings,
      ...searchWarnings,
      ...(passes.length === 0 ? [emptyWarning(loaded, searchWarnings)] : []),
      ...distinctBy(ofBands, ({ message }) => message),
      ...linkWarnings,
      ...mismatchWarnings(contacts),
    ],
  };
}

export function findContact(contacts: Contact[], passId: string): Contact {
  const contact = contacts.find(({ pass }) => pass.id === passId);
  if (contact) return contact;
  const hint =
    didYouMean(
      passId,
      contacts.map(({ pass }) => pass.id),
    ) || ' `isoflux link` lists the passes.';
  throw new InputError('unknown-pass', `there is no pass ${quote(passId)}.${hint}`);
}
