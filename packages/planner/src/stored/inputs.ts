// What a plan stores of the mission's files, so that it can be opened without them.
import { gainTableSchema, readDesign } from '@isoflux/array';
import { InputError } from '@isoflux/core';
import { storeTrajectory } from '@isoflux/orbit';
import * as z from 'zod';
import { emptyTables, type Tables } from '../mission/context.js';
import type { LoadedMission } from '../mission/load.js';
import type { StoredInput } from '../results.js';

export function storedInputs({ tables, fleet, window }: LoadedMission): StoredInput[] {
  const entries = (kind: StoredInput['kind'], known: Map<string, unknown>) =>
    [...known].map(([key, content]) => ({ kind, key, content }));
  const ephemerides = new Map(
    fleet.map(({ noradId, trajectory }) => [String(noradId), storeTrajectory(trajectory, window)]),
  );
  return [
    ...entries('gain-table', tables.gain),
    ...entries('modes', tables.modes),
    ...entries('design', tables.designs),
    ...entries('ephemeris', ephemerides).filter(({ content }) => content),
  ];
}

const modes = z
  .array(
    z.object({
      name: z.string(),
      bitsPerSymbol: z.number().positive(),
      requiredEsn0Db: z.number(),
    }),
  )
  .min(1);

export function restoreTables(inputs: StoredInput[], file?: string): Tables {
  const tables = emptyTables();
  inputs.forEach(({ kind, key, content }, i) => {
    const checked = <T>(schema: z.ZodType<T>): T => {
      const { data, success } = schema.safeParse(content);
      if (success) return data;
      throw new InputError('bad-plan', 'this part of the plan is damaged. Make the plan again.', {
        file,
        key: `inputs[${i}]`,
      });
    };
    if (kind === 'gain-table') tables.gain.set(key, checked(gainTableSchema));
    if (kind === 'modes') tables.modes.set(key, checked(modes));
    if (kind === 'design') tables.designs.set(key, readDesign(JSON.stringify(content), file));
  });
  return tables;
}
