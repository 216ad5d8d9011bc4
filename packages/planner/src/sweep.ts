// A trade study: one plan for each combination of some keys' values.
import { distinctBy, InputError, type Warning } from '@isoflux/core';
import { schedule } from '@isoflux/schedule';
import { buildContacts } from './contacts/contacts.js';
import { DEFAULT_STEP_S } from './contacts/sample-times.js';
import { passFigures } from './evaluation/pass-figures.js';
import { Cache } from './jobs/cache.js';
import { emptyTables, type Tables } from './mission/context.js';
import type { LoadedMission } from './mission/load.js';
import type { Overrides } from './mission/overrides.js';
import { assemblePlan } from './plan/assemble.js';
import { scheduleProblem } from './plan/schedule-problem.js';
import { progressOf } from './progress.js';
import type { SpacecraftSummary, Totals } from './results.js';

export interface SweepCase {
  /** The value of each varied key. */
  values: Overrides;
  totals: Totals;
  /** As a plan's `fluxDensity.compliant`. */
  fluxCompliant: boolean | null;
  warnings: Warning[];
}

export interface Sweep {
  schemaVersion: 1;
  /** Each warning of any case, once. */
  warnings: Warning[];
  cases: SweepCase[];
  /** Those of the first case. */
  spacecraft: SpacecraftSummary[];
}

const MOST_CASES = 1000;

/** Every combination, with the last key changing fastest. */
function combinations(vary: Record<string, unknown[]>): Overrides[] {
  const count = Object.values(vary).reduce((product, values) => product * values.length, 1);
  if (count === 0 || count > MOST_CASES)
    throw new InputError(
      'bad-sweep',
      `this makes ${count} cases, and a sweep takes 1 to ${MOST_CASES}. Change the lists of values.`,
    );
  return Object.entries(vary).reduce<Overrides[]>(
    (cases, [key, values]) =>
      cases.flatMap((earlier) => values.map((value) => ({ ...earlier, [key]: value }))),
    [{}],
  );
}

/** Every case is loaded, and so checked, before any is planned. Files, passes and designs are shared. */
export async function sweep(
  load: (overrides: Overrides, tables: Tables) => LoadedMission,
  vary: Record<string, unknown[]>,
  onProgress?: (fraction: number) => void,
): Promise<Sweep> {
  const tables = emptyTables();
  const missions = combinations(vary).map((values) => ({ values, loaded: load(values, tables) }));
  const stage = {
    stepS: DEFAULT_STEP_S,
    progress: progressOf({}),
    cache: new Cache(),
    unassessed: true,
  };
  const cases: SweepCase[] = [];
  let first: SpacecraftSummary[] | undefined;
  for (const { values, loaded } of missions) {
    onProgress?.(cases.length / missions.length);
    const contactSet = await buildContacts(loaded, stage);
    const figures = await passFigures(contactSet, stage);
    const scheduled = await schedule(scheduleProblem(contactSet, figures));
    const { totals, fluxDensity, warnings, spacecraft } = await assemblePlan(
      contactSet,
      figures,
      scheduled,
      [],
    );
    cases.push({ values, totals, fluxCompliant: fluxDensity.compliant, warnings });
    first ??= spacecraft;
  }
  const warnings = distinctBy(
    cases.flatMap((one) => one.warnings),
    ({ message }) => message,
  );
  return { schemaVersion: 1, warnings, cases, spacecraft: first ?? [] };
}
