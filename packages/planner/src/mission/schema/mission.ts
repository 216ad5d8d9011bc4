import { DEFAULT_GAP_PCT } from '@isoflux/schedule';
import * as z from 'zod';
import { antennaSchema, type AntennaSettings } from './antenna.js';
import {
  between,
  endsAfterStart,
  flag,
  oneOf,
  positive,
  text,
  time,
  timezoneName,
  whole,
  type Clock,
} from './fields.js';
import { radioSchema, type RadioSettings } from './radio.js';
import { satelliteId, satelliteSchema, type SatelliteEntry } from './satellite.js';
import { stationSchema, stationSettings, type StationEntry } from './station.js';

export const atmosphereSchema = z
  .strictObject({
    model: oneOf(['itu', 'clear', 'fixed', 'none']).default('itu'),
    availabilityPct: between(50, 99.999).default(99).describe('Of an average year.'),
    lossDb: between(0, 100).optional().describe('The loss of the fixed model.'),
  })
  .refine(({ model, lossDb }) => (model === 'fixed') === (lossDb !== undefined), {
    error: '"model: fixed" and lossDb go together. Give both or neither.',
  });

const schedule = (clock: Clock) =>
  z.strictObject({
    minSessionS: between(0, 86_400).default(60),
    timeLimitS: positive(86_400).default(60).describe("The solver's."),
    gapPct: between(0, 100).default(DEFAULT_GAP_PCT).describe('Stop this close to the bound.'),
    wholePasses: flag.default(false).describe('Never shorten a session to make room for another.'),
    coneOnly: flag.default(false).describe('Transmit only inside the cone.'),
    booked: z
      .union([
        text,
        z.array(
          z
            .strictObject({
              satellite: satelliteId,
              station: text,
              antenna: whole(1, 64).optional(),
              start: time(clock),
              end: time(clock),
            })
            .check(endsAfterStart),
        ),
      ])
      .default([])
      .describe(
        'Sessions that are already agreed and must stay: a list, or the path of a sessions.csv.',
      ),
    objective: oneOf(['volume', 'cost'])
      .optional()
      .describe(
        'Default volume. With cost, the cheapest plan that delivers what can be delivered.',
      ),
    maxCost: between(0, 1e12).optional().describe('The most that all the sessions may cost.'),
    maxLatencyS: positive(1e9).optional().describe('How soon each image should reach the ground.'),
  });

/** The mission file. Times without an offset are read in `timezone`. */
export const missionSchema = (clock: Clock) =>
  z.strictObject({
    schemaVersion: z.literal(1).default(1),
    name: text.default('Downlink plan'),
    description: text.optional().describe('Shown under the name in the report.'),
    timezone: timezoneName.default('UTC').describe('For times without an offset, and for display.'),
    window: z
      .strictObject({ start: time({ ...clock, fromMs: undefined }), end: time(clock) })
      .partial()
      .prefault({})
      .describe('Default: the next 24 hours.'),
    elements: z
      .union([text, z.array(text).min(1)])
      .optional()
      .describe('The path of a TLE or OMM file, relative to this one, or a list of them.'),
    ignoreChecksum: flag.default(false),
    satellites: z
      .array(z.union([satelliteId, satelliteSchema(clock)]))
      .min(1)
      .optional()
      .describe('Default: every object in the element file.'),
    stations: z
      .union([text, z.array(z.union([text, stationSchema(clock)])).min(1)])
      .describe('The path of a station file, or a list of stations and such paths.'),
    stationDefaults: stationSettings(clock)
      .prefault({})
      .describe('For every station that does not say otherwise.'),
    antenna: antennaSchema.prefault({}),
    radio: radioSchema.prefault({}),
    atmosphere: atmosphereSchema.prefault({}),
    schedule: schedule(clock).prefault({}),
  });

/** A JSON Schema of the mission file, for editors. */
export const missionJsonSchema = (): object => ({
  ...z.toJSONSchema(missionSchema({ timezone: 'UTC', nowMs: 0 }), {
    io: 'input',
    target: 'draft-7',
    // zod leaves out the default of a value that may also be typed as text.
    override: ({ zodSchema, jsonSchema }) => {
      if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue;
      if (zodSchema instanceof z.ZodOptional)
        jsonSchema.default = z.globalRegistry.get(zodSchema.def.innerType)?.default;
    },
  }),
  title: 'isoflux mission',
});

/** A mission file once it has been checked. */
export type MissionFile = z.output<ReturnType<typeof missionSchema>>;

export type BookedEntry = Exclude<MissionFile['schedule']['booked'], string>[number];

export type MissionSatellite = SatelliteEntry & { id: number; name: string };

export type MissionStation = Omit<StationEntry, 'horizonMask'> &
  Required<Pick<StationEntry, 'minElevationDeg' | 'antennas' | 'setupS' | 'blackouts'>> & {
    horizonMask?: [azimuthDeg: number, elevationDeg: number][];
  };

/** A mission with its defaults filled in. Saved beside the original, it is a mission file again. */
export interface Mission extends Omit<
  MissionFile,
  'window' | 'satellites' | 'stations' | 'stationDefaults' | 'antenna' | 'radio' | 'schedule'
> {
  window: { start: string; end: string };
  satellites: MissionSatellite[];
  stations: MissionStation[];
  antenna: AntennaSettings;
  radio: RadioSettings;
  schedule: Omit<MissionFile['schedule'], 'booked'> & { booked: BookedEntry[] };
}
