// The figures of a design across the band and as built. No later stage needs them, so another
// thread can work them out while the plan goes on.
import type { Assessment, Design } from '@isoflux/array';
import { lookUp } from '@isoflux/core';
import type { ContactSet } from '../contacts/contacts.js';
import { runOnThread, type Job, type MissionPart, type Thread } from '../jobs/jobs.js';
import { accepted, orRefusal, type Refusal } from '../jobs/refusal.js';
import { assessmentOf } from './antenna-job.js';

interface FlownDesign extends MissionPart {
  design: Design;
  altitudeKm: number;
}

export const assessmentJob: Job<FlownDesign, Assessment | Refusal> = {
  name: 'assessment',
  run: ({ fleet: [spacecraft], design, altitudeKm }) =>
    orRefusal(() => assessmentOf(spacecraft, design, altitudeKm)),
};

/** The same contacts with their antennas assessed. */
export async function assessOn(thread: Thread, contactSet: ContactSet): Promise<ContactSet> {
  const { mission, window, fleet, placeOf } = contactSet.loaded;
  const spacecraftOf = new Map(fleet.map((one) => [one.noradId, one]));
  const assessing = contactSet.antennas.map(async (antenna) => {
    const { design, altitudeKm, noradIds } = antenna;
    if (!design) return antenna;
    const part = { mission, window, fleet: [lookUp(spacecraftOf, noradIds[0])], passes: [] };
    const output = await runOnThread(assessmentJob, { ...part, design, altitudeKm }, thread);
    return { ...antenna, assessment: accepted(output, placeOf(['antenna'])) };
  });
  return { ...contactSet, antennas: await Promise.all(assessing) };
}
