// Work on a part of a mission that is independent of the rest, and so may run on another thread.
// A job runs the same code on the same values either way, so results never depend on the threads.
import type { TimeWindow } from '@isoflux/core';
import type { FoundPass } from '@isoflux/orbit';
import type { Mission } from '../mission/schema/mission.js';
import type { Progress, Stage } from '../progress.js';
import type { Spacecraft } from '../spacecraft/spacecraft.js';
import type { Cache } from './cache.js';
import { packFleet, type PackedSpacecraft } from './pack.js';

/** Some spacecraft, with some of their passes. */
export interface MissionPart {
  mission: Mission;
  window: TimeWindow;
  fleet: Spacecraft[];
  passes: { pass: FoundPass; cone: TimeWindow | null }[];
}

/** Apart from the fleet, a job's input and output must be plain data. */
export interface Job<Input extends MissionPart, Output> {
  name: 'antenna' | 'assessment' | 'link' | 'margin';
  run(input: Input, cache: Cache): Output;
}

/** A job as it is sent to a thread. */
export interface PackedJob {
  name: Job<MissionPart, unknown>['name'];
  input: Omit<MissionPart, 'fleet'>;
  fleet: PackedSpacecraft[];
}

/** Another thread, which passes each job to `runPackedJob`. */
export interface Thread {
  run(job: PackedJob): Promise<unknown>;
}

export interface Threads extends Thread {
  /** Frees their memory. A later job starts them again. */
  stop(): Promise<void>;
}

export interface JobOptions {
  progress: Progress;
  cache: Cache;
  threads?: Threads;
}

export function runOnThread<Input extends MissionPart, Output>(
  { name }: Job<Input, Output>,
  { fleet, ...input }: Input,
  thread: Thread,
): Promise<Output> {
  return thread.run({ name, input, fleet: packFleet(fleet, input.window) }) as Promise<Output>;
}

/** The outputs in the order of the inputs. They are worked out on threads only if there are several. */
export async function runJobs<Input extends MissionPart, Output>(
  job: Job<Input, Output>,
  inputs: Input[],
  stage: Stage,
  { progress, cache, threads }: JobOptions,
): Promise<Output[]> {
  await progress(stage, 0);
  let finished = 0;
  const reported = async (output: Output) => {
    await progress(stage, ++finished / inputs.length);
    return output;
  };
  if (threads && inputs.length > 1) {
    return Promise.all(
      inputs.map(async (input) => reported(await runOnThread(job, input, threads))),
    );
  }
  const outputs: Output[] = [];
  for (const input of inputs) outputs.push(await reported(job.run(input, cache)));
  return outputs;
}
