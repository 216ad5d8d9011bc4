import { InputError } from '@isoflux/core';
import { parseTime } from '@isoflux/input';
import {
  comparesAntennas,
  estimatedSamples,
  type LoadedMission,
  type Plan,
  type PlanOptions,
  type Thread,
} from '@isoflux/planner';
import { setFlagsFromString } from 'node:v8';
import type { Tinypool } from 'tinypool';
import { exampleLoader } from '../../io/example.js';
import { missionLoader } from '../../io/mission-input.js';
import { previousPlan } from '../../io/plan-file.js';
import { printChunks, printJson } from '../../terminal/print.js';
import { withProgress } from '../../terminal/summary.js';
import { printWarnings } from '../../terminal/terminal.js';
import { planWithSpare, repaysThreads } from '../../threads/plan-mission.js';
import { defaultThreads, startPool } from '../../threads/pool.js';
import type { PlanFlags } from './flags.js';
import { planSummary } from './summary.js';

/** About four passes. With fewer, or few pass charts, one thread is done before two would be. */
const SHARED_DRAWING = { leastSamples: 250, leastPassCharts: 4 };

/** A large plan would take longer to send to a second thread than its charts take to draw. */
function repaysSecondThread(loaded: LoadedMission, flags: PlanFlags): boolean {
  return (
    (flags.threads ?? defaultThreads()) > 1 &&
    flags.maxPassCharts >= SHARED_DRAWING.leastPassCharts &&
    estimatedSamples(loaded, 10) >= SHARED_DRAWING.leastSamples &&
    !repaysThreads(loaded)
  );
}

/** The drawing thread is free until the plan is ready. Only a comparison of antennas gives it time to help. */
function spareThread({ fleet }: LoadedMission, second: Tinypool): Thread | undefined {
  if (!fleet.some(comparesAntennas)) return undefined;
  return { run: (job) => second.run(job, { name: 'runPackedJob' }) };
}

function replanning(
  { previous, freeAfter }: PlanFlags,
  { mission, window }: LoadedMission,
): PlanOptions {
  const place = { key: '--free-after' };
  if (previous === undefined && freeAfter !== undefined)
    throw new InputError(
      'conflicting-options',
      'this frees the sessions of an earlier plan. Add --previous.',
      place,
    );
  const clock = { nowMs: Date.now(), fromMs: window.startMs };
  return {
    previous: previous === undefined ? undefined : previousPlan(previous),
    freeAfterMs:
      freeAfter === undefined ? undefined : parseTime(freeAfter, mission.timezone, place, clock),
  };
}

export async function runPlan(file: string | undefined, flags: PlanFlags): Promise<void> {
  const loaded = missionLoader(file, flags, exampleLoader)();
  // Left alone, V8 lets garbage grow to three times the live heap, which is large in a large plan.
  if (repaysThreads(loaded)) setFlagsFromString('--heap-growing-percent=30');
  const options = {
    ...withProgress,
    threads: flags.threads ?? 'auto',
    ...replanning(flags, loaded),
  } as const;
  // It starts now, so that it has loaded its code by the time that the plan is ready.
  const second = repaysSecondThread(loaded, flags) ? await startPool('drawing', 1) : undefined;
  let plan: Plan;
  try {
    const study = await planWithSpare(loaded, options, second && spareThread(loaded, second));
    plan = study.plan;
    await (await import('./write.js')).writeStudy(study, flags, second);
  } finally {
    await second?.destroy();
  }
  printWarnings(plan.warnings);
  if (flags.format === 'json') await printJson(plan);
  else if (flags.format === 'csv')
    await printChunks([(await import('@isoflux/report/plan')).sessionsCsv(plan)]);
  else await printChunks(planSummary(plan, flags.out));
}
