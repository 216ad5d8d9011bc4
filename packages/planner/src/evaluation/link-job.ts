// Runs the link budget across some passes of the spacecraft that share an antenna.
import { modcodTable, type ModcodEntry, type RateProfile } from '@isoflux/linkbudget';
import { fineReadings } from '../contacts/fine-readings.js';
import { contactProfile } from '../contacts/rates.js';
import type { Job } from '../jobs/jobs.js';
import { contactsOf, type LinkedPart } from '../jobs/linked-part.js';
import type { PassFlatness } from '../results.js';
import type { SpacecraftRadio } from '../spacecraft/spacecraft.js';
import { passFlatness } from './flatness.js';
import { findingsOf, type SampleFindings } from './sample-warnings.js';

export interface PassFigures {
  profile: RateProfile;
  /** The rates with every mode on offer. It is absent if the radio uses them all anyway. */
  vcmProfile?: RateProfile;
  flatness: PassFlatness;
  findings: SampleFindings;
}

export const vcmModcods = ({ settings, offeredModes }: SpacecraftRadio): ModcodEntry[] =>
  modcodTable({ ...settings, modes: offeredModes });

export const linkJob: Job<LinkedPart & { stepS: number }, PassFigures[]> = {
  name: 'link',
  run(batch, cache) {
    const [{ radio }] = batch.fleet;
    const offered = radio.usedModes === radio.offeredModes ? undefined : vcmModcods(radio);
    return contactsOf(batch, cache).map((contact) => {
      const readings = fineReadings(contact, batch.stepS);
      return {
        profile: contactProfile(contact, readings),
        vcmProfile: offered && contactProfile(contact, readings, offered),
        flatness: passFlatness(contact, readings),
        findings: findingsOf(contact, readings),
      };
    });
  },
};
