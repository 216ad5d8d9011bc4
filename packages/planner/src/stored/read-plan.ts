// Reads plan.json of any release as a plan of this one.
import { InputError } from '@isoflux/core';
import { decodeText, isRecord, parseJson, type Source } from '@isoflux/input';
import * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import { ownAntennaSchema } from '../mission/schema/antenna.js';
import { radioSchema } from '../mission/schema/radio.js';
import type { Plan } from '../results.js';
import { migrate, type EarlierPlan } from './migrate.js';

const time = z.iso.datetime();
const interval = { start: time, end: time };
const object = z.looseObject;
const numbers = (...keys: string[]) => Object.fromEntries(keys.map((key) => [key, z.number()]));

const radio = radioSchema.required({ frequencyGhz: true, powerW: true, symbolRateMbaud: true });
const antenna = ownAntennaSchema.refine(
  ({ coneDeg }) => coneDeg !== undefined,
  'expected a coneDeg',
);

/** The parts that opening a plan relies on. It guards against damage, and does not restate the format. */
const outline = object({
  schemaVersion: z.literal(1, 'expected 1; a later version needs a later isoflux'),
  warnings: z.array(object({ code: z.string(), message: z.string() })),
  mission: object({
    name: z.string(),
    timezone: z.string(),
    window: object(interval),
    satellites: z.array(object({ id: z.number(), name: z.string() })).min(1),
    stations: z.array(
      object({
        name: z.string(),
        ...numbers('latitudeDeg', 'longitudeDeg', 'altitudeM', 'antennas'),
      }),
    ),
    radio,
    antenna,
    atmosphere: object({ model: z.string() }),
    schedule: object({}),
  }),
  totals: object({
    bySatellite: z.array(object({})),
    byStation: z.array(object({})),
    byDay: z.array(object({})),
    ...numbers('volumeGbit'),
  }),
  solver: object({ status: z.string() }),
  flatness: object({ verdict: z.string() }),
  fluxDensity: object({}),
  stations: z.array(object({ name: z.string() })),
  antennas: z.array(
    object({
      noradIds: z.array(z.number()),
      designIndex: z.int().nullable(),
      metrics: object({}),
      ...numbers('altitudeKm', 'coneDeg'),
    }),
  ),
  designs: z.array(
    object({
      rings: z.array(object(numbers('count', 'radiusWavelengths', 'amplitude', 'phaseDeg'))).min(1),
    }),
  ),
  antennaComparison: z.array(object({})),
  elements: z.array(object(numbers('noradId', 'epochMs'))),
  passes: z.array(
    object({
      id: z.string(),
      noradId: z.number(),
      station: z.string(),
      aos: time,
      tca: time,
      los: time,
      cone: object(interval).nullable(),
      closes: z.array(object(interval)),
    }),
  ),
  sessions: z.array(
    object({
      passId: z.string(),
      noradId: z.number(),
      antenna: z.int(),
      modes: z.array(object({})).optional(),
      ...interval,
    }),
  ),
  recorders: z.array(
    object({ noradId: z.number(), levels: z.array(z.tuple([time, z.number()])).min(1) }),
  ),
  spacecraft: z
    .array(
      object({
        noradId: z.number(),
        radio,
        antenna,
        defaults: z.array(z.string()),
        assumptions: z.array(z.string()),
      }),
    )
    .optional(),
  acquisitions: z.array(object({ time })).optional(),
  changes: z.array(object({ passId: z.string() })).nullish(),
  cancelled: z.array(object({ passId: z.string(), uid: z.string(), ...interval })).optional(),
  inputs: z.array(object({ kind: z.string(), key: z.string() })).optional(),
});

/** The first place at which one part of a plan names something that another part lacks. */
function danglingKey({
  mission,
  elements,
  antennas,
  designs,
  passes,
  sessions,
  spacecraft,
}: EarlierPlan): string | undefined {
  const passIds = new Set(passes.map(({ id }) => id));
  const satellites = new Set(mission.satellites.map(({ id }) => id));
  const stations = new Set(mission.stations.map(({ name }) => name));
  const found: [string, number][] = [
    [
      'mission.satellites',
      mission.satellites.findIndex(
        ({ id }) =>
          !elements.some(({ noradId }) => noradId === id) ||
          spacecraft?.every(({ noradId }) => noradId !== id) ||
          !antennas.some(({ noradIds }) => noradIds.includes(id)),
      ),
    ],
    [
      'antennas',
      antennas.findIndex(
        ({ designIndex, noradIds }) =>
          (designIndex !== null && !designs[designIndex]) || !satellites.has(noradIds[0]),
      ),
    ],
    [
      'passes',
      passes.findIndex(
        ({ noradId, station }) => !satellites.has(noradId) || !stations.has(station),
      ),
    ],
    ['sessions', sessions.findIndex(({ passId }) => !passIds.has(passId))],
  ];
  return found.filter(([, i]) => i >= 0).map(([key, i]) => `${key}[${i}]`)[0];
}

export function readPlan(source: Source | object, file?: string): Plan {
  const isText = typeof source === 'string' || source instanceof Uint8Array;
  const text = isText ? decodeText(source, file) : undefined;
  const value =
    text === undefined ? source : text.trimStart().startsWith('{') && parseJson(text, file);
  if (!isRecord(value) || !('mission' in value && 'sessions' in value))
    throw new InputError(
      'not-a-plan',
      'this is not a stored plan. Give the plan.json that `isoflux plan` writes.',
      { file },
    );
  const refuse = (why: string, key: string) =>
    new InputError('bad-plan', `${why}. Restore the file, or make the plan again.`, { file, key });
  const [issue] = outline.safeParse(value).error?.issues ?? [];
  if (issue) throw refuse(issue.message, toDotPath(issue.path));
  const plan = value as unknown as EarlierPlan;
  const dangling = danglingKey(plan);
  if (dangling) throw refuse('this names something that the rest of the plan lacks', dangling);
  return migrate(plan);
}
