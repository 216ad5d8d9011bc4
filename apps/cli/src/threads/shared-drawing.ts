// A plan's files, made by two threads at once. The main thread works from the start of the list and
// a second one from its end, until they meet. So the order of the files never depends on the timing.
import { openPlan, type Plan, type Study } from '@isoflux/planner';
import { planJobs, type PlanFileOptions, type ReportFile } from '@isoflux/report/plan';
import type { Tinypool } from 'tinypool';

interface DrawingTask {
  plan: Plan;
  options: PlanFileOptions;
  /** One shared number: how many files neither thread has begun. */
  unclaimed: Int32Array;
}

const claimOne = (unclaimed: Int32Array) => Atomics.sub(unclaimed, 0, 1) > 0;

function readNoFile(path: string): never {
  throw new Error(`A new plan holds all of its files, but this one asks for ${path}.`);
}

/** What the second thread runs. It rebuilds the study from the plan, as `isoflux report` does. */
export function drawFromTheEnd({ plan, options, unclaimed }: DrawingTask): ReportFile[] {
  const jobs = planJobs(openPlan(plan, { readFile: readNoFile }), options);
  const files: ReportFile[] = [];
  for (const { path, render } of jobs.toReversed()) {
    if (!claimOne(unclaimed)) break;
    files.unshift({ path, content: render() });
  }
  return files;
}

/** The same files as `planFiles` gives, in the same order. */
export async function* drawTogether(
  study: Study,
  { chartFormat, maxPassCharts }: PlanFileOptions,
  second: Tinypool,
): AsyncGenerator<ReportFile> {
  const options = { chartFormat, maxPassCharts };
  const jobs = planJobs(study, options);
  const unclaimed = new Int32Array(new SharedArrayBuffer(4)).fill(jobs.length);
  const task: DrawingTask = { plan: study.plan, options, unclaimed };
  const rest = second.run(task) as Promise<ReportFile[]>;
  // Its failure matters only if it has claimed a file, and it is then awaited below.
  rest.catch(() => undefined);
  for (const { path, render } of jobs) {
    if (!claimOne(unclaimed)) return yield* await rest;
    yield { path, content: render() };
  }
}
