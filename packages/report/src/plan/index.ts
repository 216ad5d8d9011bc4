// The files of a plan. A command that needs only these starts sooner without the other reports.
export type { ChartFormat } from '../chart.js';
export type { ReportFile } from '../render.js';
export { sessionsCsv } from '../sessions/csv.js';
export { planFiles, planJobs, type PlanFileOptions } from './plan-files.js';
