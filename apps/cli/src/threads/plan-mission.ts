// A plan whose antennas and link budgets are worked out on worker threads.
import { InputError } from '@isoflux/core';
import {
  estimatedSamples,
  planMission as planOn,
  type LoadedMission,
  type PlanOptions as PipelineOptions,
  type Study,
  type Thread,
  type Threads,
} from '@isoflux/planner';
import type { Tinypool } from 'tinypool';
import { defaultThreads, startPool } from './pool.js';

export interface PlanOptions extends PipelineOptions {
  /** How many threads to plan on, or `auto` for as many as repay starting them. The default is 1. */
  threads?: number | 'auto';
}

/** Below about this many link samples at 10 s, starting threads costs more than they save. */
const THREADED_SAMPLES = 150_000;

export const repaysThreads = (loaded: LoadedMission): boolean =>
  estimatedSamples(loaded, 10) > THREADED_SAMPLES;

/** The threads start with the first job that is sent to them, unless they are started sooner. */
function workerThreads(count: number): Threads & { start(): Promise<Tinypool> } {
  let pool: Promise<Tinypool> | undefined;
  const start = () => (pool ??= startPool('plan', count));
  return {
    start,
    run: async (job): Promise<unknown> => (await start()).run(job),
    async stop() {
      const stopping = pool;
      pool = undefined;
      await (await stopping)?.destroy();
    },
  };
}

function threadCount(loaded: LoadedMission, asked: PlanOptions['threads'] = 1): number {
  if (asked === 'auto') return repaysThreads(loaded) ? defaultThreads() : 1;
  if (Number.isInteger(asked) && asked >= 1) return asked;
  throw new InputError(
    'out-of-range',
    `expected auto or a whole number of 1 or more, found ${asked}.`,
    { key: 'threads' },
  );
}

/** As {@link planMission}. A `spare` thread that is already running serves as the helper. */
export async function planWithSpare(
  loaded: LoadedMission,
  options: PlanOptions,
  spare?: Thread,
): Promise<Study> {
  const count = threadCount(loaded, options.threads);
  if (count === 1) return planOn(loaded, options, { helper: spare });
  const [pool, helper] = [workerThreads(count), workerThreads(1)];
  try {
    // They load their code while this thread searches for the passes.
    if (repaysThreads(loaded)) await Promise.all([pool.start(), helper.start()]);
    return await planOn(loaded, options, { pool, helper: spare ?? helper });
  } finally {
    await Promise.all([pool.stop(), helper.stop()]);
  }
}

/** The whole pipeline. The plan is the same whatever the number of threads. */
export const planMission = (loaded: LoadedMission, options: PlanOptions = {}): Promise<Study> =>
  planWithSpare(loaded, options);
