// A plan whose antennas and link budgets are worked out on worker threads.
import { InputError } from '@isoflux/core';
import {
  estimatedSamples,
  planMission as planOn,
  type LoadedMission,
  type PlanOptions as PipelineOptions,
  type Study,
  type Threads,
} from '@isoflux/planner';
import { defaultThreads, startPool } from './pool.js';

export interface PlanOptions extends PipelineOptions {
  /** How many threads to plan on, or `auto` for as many as repay starting them. The default is 1. */
  threads?: number | 'auto';
}

/** Below about this many link samples at 10 s, starting threads costs more than they save. */
const THREADED_SAMPLES = 150_000;

export const repaysThreads = (loaded: LoadedMission): boolean =>
  estimatedSamples(loaded, 10) > THREADED_SAMPLES;

/** The pool starts with the first job that is sent to it. */
function workerThreads(count: number): Threads & { stop(): Promise<void> } {
  let pool: ReturnType<typeof startPool> | undefined;
  async function stop(): Promise<void> {
    const stopping = pool;
    pool = undefined;
    await (await stopping)?.destroy();
  }
  return {
    run: async (job): Promise<unknown> => (await (pool ??= startPool('plan', count))).run(job),
    stop,
    keepOne() {
      count = 1;
      return stop();
    },
  };
}

/** The whole pipeline. The plan is the same whatever the number of threads. */
export async function planMission(
  loaded: LoadedMission,
  options: PlanOptions = {},
): Promise<Study> {
  const { threads: asked = 1 } = options;
  const count = asked !== 'auto' ? asked : repaysThreads(loaded) ? defaultThreads() : 1;
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(
      'out-of-range',
      `expected auto or a whole number of 1 or more, found ${count}.`,
      { key: 'threads' },
    );
  const threads = count > 1 ? workerThreads(count) : undefined;
  try {
    return await planOn(loaded, options, threads);
  } finally {
    await threads?.stop();
  }
}
