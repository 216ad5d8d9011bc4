// Runs the link budget across every pass.
import { batches, groupBy, lookUp } from '@isoflux/core';
import type { RateProfile } from '@isoflux/linkbudget';
import type { ContactSet } from '../contacts/contacts.js';
import { runJobs, type JobOptions } from '../jobs/jobs.js';
import { linkedPart } from '../jobs/linked-part.js';
import { linkJob, type PassFigures } from './link-job.js';

/** A batch takes about half a second, which keeps the threads even and the progress moving. */
const PASSES_IN_A_BATCH = 2000;

export interface FigureOptions extends JobOptions {
  stepS: number;
}

/** In a list that comes from a thread, V8 keeps each number as an object. A mapped copy holds plain doubles. */
function unbox(profile: RateProfile): void {
  profile.edgesMs = profile.edgesMs.map((edgeMs) => edgeMs);
  profile.ratesMbps = profile.ratesMbps.map((rateMbps) => rateMbps);
}

/** The figures of each contact, in the contacts' order. */
export async function passFigures(
  { loaded, contacts, antennas }: ContactSet,
  options: FigureOptions,
): Promise<PassFigures[]> {
  const contactsOf = groupBy(contacts, ({ pass }) => pass.noradId);
  const inputs = antennas.flatMap((antenna) => {
    const served = antenna.noradIds.flatMap((id) => contactsOf.get(id) ?? []);
    return [...batches(served, PASSES_IN_A_BATCH)].map((batch) => ({
      ...linkedPart(loaded, batch, [antenna]),
      stepS: options.stepS,
    }));
  });
  const outputs = await runJobs(linkJob, inputs, 'link', options);
  for (const { profile } of outputs.flat()) unbox(profile);
  const byPass = new Map(
    inputs.flatMap(({ passes }, i) => passes.map(({ pass }, k) => [pass, outputs[i][k]])),
  );
  return contacts.map(({ pass }) => lookUp(byPass, pass));
}
