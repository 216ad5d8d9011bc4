import type { Plan, Study } from '@isoflux/planner';
import { planFiles, type ChartFormat, type ReportFile } from '@isoflux/report/plan';
import { gathered, jsonChunks } from '../terminal/print.js';
import { writeOutput, type OutputFile, type OutputOptions } from './output.js';

export interface WritePlanOptions extends Pick<OutputOptions, 'onWarnings'> {
  /** Default `png`. */
  chartFormat?: ChartFormat;
  /** How many scheduled passes get a chart of their own, the earliest first. Default 20. */
  maxPassCharts?: number;
  /** Called with each file's path within the folder, as it is made. */
  onFile?: (path: string) => void;
}

export async function writePlanWith(
  plan: Plan,
  others: Iterable<ReportFile> | AsyncIterable<ReportFile>,
  dir: string,
  { onFile, onWarnings }: WritePlanOptions,
): Promise<void> {
  async function* files(): AsyncGenerator<OutputFile> {
    yield { path: 'plan.json', content: gathered(jsonChunks(plan)) };
    for await (const file of others) {
      onFile?.(file.path);
      yield file;
    }
  }
  await writeOutput(dir, 'plan', files(), { onWarnings });
}

/** Writes plan.json, the report, the sessions and the charts into `dir`: all of them, or none. */
export const writePlan = (
  study: Study,
  dir: string,
  options: WritePlanOptions = {},
): Promise<void> => writePlanWith(study.plan, planFiles(study, options), dir, options);
