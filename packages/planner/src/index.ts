export type { ReadFile, Tables } from './mission/context.js';
export { readMission, type LoadedMission } from './mission/load.js';
export { MissionError } from './mission/problems.js';
export {
  missionJsonSchema,
  type Mission,
  type MissionSatellite,
  type MissionStation,
} from './mission/schema/mission.js';
export {
  linkMission,
  planMission,
  validateMission,
  type LinkOptions,
  type LinkRun,
  type PlanOptions,
  type ValidateOptions,
} from './pipeline.js';
export type { ProgressOptions, Stage } from './progress.js';
export type * from './results.js';
export {
  assumesIdealElements,
  coneName,
  describeRadio,
  judgedForFlatness,
  showsFlatness,
  spacecraftOf,
} from './plan/lookups.js';
export { parseOverride, type Overrides } from './mission/overrides.js';
export { isVcm } from './spacecraft/spacecraft.js';
export { openPlan } from './stored/open-plan.js';
export { readPlan } from './stored/read-plan.js';
export { sweep, type Sweep, type SweepCase } from './sweep.js';
export type { Thread, Threads } from './jobs/jobs.js';
export { runPackedJob } from './jobs/run-packed.js';
export { estimatedSamples } from './contacts/pass-geometry.js';
export { comparesAntennas } from './evaluation/antenna-comparison.js';
