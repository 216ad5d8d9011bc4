// spacecraft → passes → antennas → link samples → schedule.
import type { Design } from '@isoflux/array';
import { batches, type Warning } from '@isoflux/core';
import { volumeGbit } from '@isoflux/linkbudget';
import type { Pass } from '@isoflux/orbit';
import { schedule } from '@isoflux/schedule';
import { antennaWarnings } from './antennas/antennas.js';
import { assessOn } from './antennas/assessment-job.js';
import { buildContacts, findContact } from './contacts/contacts.js';
import { DEFAULT_STEP_S, eachSampleTime } from './contacts/sample-times.js';
import { readingsAt, sampleOf } from './contacts/samples.js';
import { compareAntennas } from './evaluation/antenna-comparison.js';
import { evaluatePasses } from './evaluation/evaluate.js';
import { fluxWarnings, judgeFluxDensity } from './evaluation/flux-density.js';
import { checkStep, passDetails } from './evaluation/pass-detail.js';
import { passFigures } from './evaluation/pass-figures.js';
import { linkedPasses } from './evaluation/pass-record.js';
import { findingsOf, SampleWarnings } from './evaluation/sample-warnings.js';
import { Cache } from './jobs/cache.js';
import type { Thread, Threads } from './jobs/jobs.js';
import type { LoadedMission } from './mission/load.js';
import { assemblePlan } from './plan/assemble.js';
import { scheduleProblem } from './plan/schedule-problem.js';
import { progressOf, type ProgressOptions } from './progress.js';
import { carryOver } from './replan/carry-over.js';
import { withChanges } from './replan/changes.js';
import { keptSessions } from './replan/kept-sessions.js';
import { withEarlierIds } from './replan/match-passes.js';
import type { LinkSample, Plan, Study, Validation } from './results.js';
import { readPlan } from './stored/read-plan.js';

export interface PlanOptions extends ProgressOptions {
  /** An earlier plan. Its sessions are kept while they remain possible, and its recorders and designs carry over. */
  previous?: Plan;
  /** Earlier sessions that start at this time or later are planned afresh. */
  freeAfterMs?: number;
}

const stageOptions = (options: ProgressOptions, stepS = DEFAULT_STEP_S) => ({
  stepS,
  progress: progressOf(options),
  cache: new Cache(),
});

export interface PlanThreads {
  /** They share the antennas and the link budgets, while the calling thread waits. */
  pool?: Threads;
  /** It assesses the antennas and finds the sessions' margins, while the calling thread works on. */
  helper?: Thread;
}

/** The whole pipeline. The same mission gives the same plan, unless the solver runs out of time. */
export async function planMission(
  loaded: LoadedMission,
  options: PlanOptions = {},
  { pool, helper }: PlanThreads = {},
): Promise<Study> {
  const stage = { ...stageOptions(options), threads: pool, unassessed: helper !== undefined };
  const { freeAfterMs } = options;
  const previous = options.previous && readPlan(options.previous);
  const contactSet = previous
    ? await buildContacts(carryOver(loaded, previous), {
        ...stage,
        rename: (passes) => withEarlierIds(passes, previous),
      })
    : await buildContacts(loaded, stage);
  const figures = await passFigures(contactSet, stage);
  const assessing = helper ? assessOn(helper, contactSet) : Promise.resolve(contactSet);
  // A failure there is thrown where it is awaited, unless another stage fails first.
  assessing.catch(() => undefined);
  const everCloses = figures.some(
    ({ profile, vcmProfile = profile }) => volumeGbit(vcmProfile) > 0,
  );
  const comparison = everCloses ? await compareAntennas(contactSet, stage) : [];
  await pool?.stop();
  await stage.progress('schedule', 0);
  const kept =
    previous &&
    keptSessions(previous, linkedPasses(contactSet.contacts, figures), loaded.window, freeAfterMs);
  const scheduled = await schedule(
    { ...scheduleProblem(contactSet, figures), kept },
    { onProgress: (fraction) => options.onProgress?.('schedule', fraction) },
  );
  const assessed = await assessing;
  const plan = await assemblePlan(assessed, figures, scheduled, comparison, helper);
  return {
    plan: previous ? withChanges(plan, previous, scheduled.dropped, freeAfterMs) : plan,
    antennas: assessed.antennas,
    passDetail: passDetails(contactSet),
  };
}

export interface ValidateOptions extends ProgressOptions {
  /** The most that a pass's ripple may be. By default the antenna's limit plus 0.05 dB. */
  maxRippleDb?: number;
}

/** Flatness and flux density over the real passes, without scheduling. */
export async function validateMission(
  loaded: LoadedMission,
  options: ValidateOptions = {},
): Promise<Validation> {
  const stage = stageOptions(options);
  const contactSet = await buildContacts(loaded, stage);
  return evaluatePasses(contactSet, stage, options.maxRippleDb);
}

export interface LinkOptions extends ProgressOptions {
  /** Default 10. */
  stepS?: number;
  /** Only this pass. */
  passId?: string;
}

export interface LinkRun {
  designs: Design[];
  /** Pass after pass, computed as they are asked for. */
  samples(): Generator<LinkSample>;
  /** Complete once `samples()` has been read to its end. */
  warnings(): Warning[];
  /** The passes with their flatness and volume at this step. */
  evaluate(): Promise<Validation>;
  passDetail: Study['passDetail'];
  /** The passes, before any link budget is run. */
  passes: Pass[];
}

const SAMPLES_AT_A_TIME = 10_000;

/** The budget at each sample of each pass. */
export async function linkMission(
  loaded: LoadedMission,
  options: LinkOptions = {},
): Promise<LinkRun> {
  const { stepS = DEFAULT_STEP_S, passId } = options;
  const stage = stageOptions(options, checkStep(stepS));
  const whole = await buildContacts(loaded, stage);
  const contactSet =
    passId === undefined ? whole : { ...whole, contacts: [findContact(whole.contacts, passId)] };
  let sampleWarnings = new SampleWarnings();
  return {
    designs: contactSet.designs,
    *samples() {
      sampleWarnings = new SampleWarnings();
      for (const contact of contactSet.contacts) {
        // A pass from a high orbit can last for months, so its samples are made a batch at a time.
        for (const timesMs of batches(eachSampleTime(contact, stepS), SAMPLES_AT_A_TIME)) {
          const readings = readingsAt(contact, timesMs);
          sampleWarnings.add(contact, findingsOf(contact, readings));
          for (const reading of readings) yield sampleOf(contact, reading);
        }
      }
    },
    warnings: () => [
      ...contactSet.warnings,
      ...antennaWarnings(contactSet.antennas),
      ...fluxWarnings(
        judgeFluxDensity(loaded, contactSet.antennas, sampleWarnings.fluxAtStations),
        loaded.fleet,
      ),
      ...sampleWarnings.warnings(),
    ],
    evaluate: () => evaluatePasses(contactSet, stage),
    passDetail: passDetails(contactSet),
    passes: contactSet.contacts.map(({ pass }) => pass),
  };
}
