// What a worker thread runs.
import { antennaJob } from '../antennas/antenna-job.js';
import { assessmentJob } from '../antennas/assessment-job.js';
import { linkJob } from '../evaluation/link-job.js';
import { marginJob } from '../plan/margins.js';
import { Cache } from './cache.js';
import type { Job, MissionPart, PackedJob } from './jobs.js';
import { unpackFleet } from './pack.js';

const JOBS: Record<PackedJob['name'], Job<MissionPart, unknown>> = {
  antenna: antennaJob,
  assessment: assessmentJob,
  link: linkJob,
  margin: marginJob,
};
const cache = new Cache();

export const runPackedJob = ({ name, input, fleet }: PackedJob): unknown =>
  JOBS[name].run({ ...input, fleet: unpackFleet(fleet) }, cache);
