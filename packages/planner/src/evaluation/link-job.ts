// Runs the link budget across some passes of the spacecraft that share an antenna.
import { modcodTable, type ModcodEntry, type RateProfile } from '@isoflux/linkbudget';
import { connect } from '../contacts/connect.js';
import { fineSamples } from '../contacts/fine-samples.js';
import { buildLinks } from '../contacts/links.js';
import { geometriesOf } from '../contacts/pass-geometry.js';
import { contactProfile } from '../contacts/rates.js';
import type { Job, MissionPart } from '../jobs/jobs.js';
import type { PassFlatness } from '../results.js';
import { patternOf, type GivenSource } from '../spacecraft/payload/antenna-source.js';
import type { SpacecraftRadio } from '../spacecraft/spacecraft.js';
import { passFlatness } from './flatness.js';
import { findingsOf, type SampleFindings } from './sample-warnings.js';

export interface LinkBatch extends MissionPart {
  source: GivenSource;
  altitudeKm: number;
  stepS: number;
}

export interface PassFigures {
  profile: RateProfile;
  /** The rates with every mode on offer. It is absent if the radio uses them all anyway. */
  vcmProfile?: RateProfile;
  flatness: PassFlatness;
  findings: SampleFindings;
}

export const vcmModcods = ({ settings, offeredModes }: SpacecraftRadio): ModcodEntry[] =>
  modcodTable({ ...settings, modes: offeredModes });

export const linkJob: Job<LinkBatch, PassFigures[]> = {
  name: 'link',
  run(batch, cache) {
    const { fleet, source, altitudeKm, stepS } = batch;
    const [{ radio }] = fleet;
    const antenna = {
      noradIds: fleet.map(({ noradId }) => noradId),
      ownPattern: patternOf(source, radio.settings.frequencyGhz),
      altitudeKm,
    };
    const offered = radio.usedModes === radio.offeredModes ? undefined : vcmModcods(radio);
    return connect(geometriesOf(batch), [antenna], buildLinks(batch, cache).linkOf).map(
      (contact) => {
        const readings = fineSamples(contact, stepS);
        return {
          profile: contactProfile(contact, readings),
          vcmProfile: offered && contactProfile(contact, readings, offered),
          flatness: passFlatness(contact, readings),
          findings: findingsOf(contact, readings),
        };
      },
    );
  },
};
