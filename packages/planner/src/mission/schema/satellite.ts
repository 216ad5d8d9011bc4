// One entry of a mission's satellites.
import * as z from 'zod';
import { ownAntennaSchema } from './antenna.js';
import { between, positive, text, time, type Clock } from './fields.js';
import { radioSchema } from './radio.js';

export const satelliteId = z.union([z.int().nonnegative(), text]);

const recorder = (clock: Clock) =>
  z
    .strictObject({
      capacityGbit: positive(1e9),
      initialGbit: between(0, 1e9).default(0).describe('On board at the start of the window.'),
      fillMbps: between(0, 1e6).default(0),
      acquisitions: z
        .union([
          text,
          z.array(
            z.strictObject({ time: time(clock), gbit: positive(1e9), name: text.optional() }),
          ),
        ])
        .optional()
        .describe('The images that it takes: a list, or the path of a table.'),
    })
    .refine(({ capacityGbit, initialGbit }) => initialGbit <= capacityGbit, {
      path: ['initialGbit'],
      error: 'this is more than the recorder holds. Lower it, or raise capacityGbit.',
    });

const orbit = (clock: Clock) =>
  z
    .strictObject({
      altitudeKm: between(100, 500_000).describe('The mean altitude.'),
      ltan: text.describe(
        'The local time of the ascending node of a sun-synchronous orbit, such as "10:30".',
      ),
      ltdn: text.describe('The same for the descending node.'),
      epoch: time(clock).describe('Default: the start of the window.'),
      semiMajorAxisKm: positive(500_000),
      inclinationDeg: between(0, 180),
      raanDeg: between(-360, 360),
      eccentricity: between(0, 0.99),
      argumentOfPerigeeDeg: between(-360, 360),
      meanAnomalyDeg: between(-360, 360),
    })
    .partial();

export const satelliteSchema = (clock: Clock) =>
  z
    .strictObject({
      id: satelliteId.optional().describe('The catalogue number.'),
      name: text.optional().describe('The name in the element file; beside an id, a label.'),
      priority: positive(1e6).default(1).describe('The weight of each gigabit that it delivers.'),
      recorder: recorder(clock).optional().describe('Default: it always has data.'),
      maxTransmitSPerDay: between(0, 86_400).optional().describe('Per UTC day.'),
      preset: text.optional().describe('A published radio and antenna, such as noaa-20-hrd.'),
      radio: radioSchema.optional().describe('Merged key by key over the top-level radio.'),
      antenna: ownAntennaSchema
        .optional()
        .describe('Merged key by key over the top-level antenna.'),
      orbit: orbit(clock).optional().describe('An orbit that has no element set yet.'),
      ephemeris: text.optional().describe('The path of a CCSDS OEM file.'),
    })
    .refine(({ id, name, ephemeris }) => (id ?? name ?? ephemeris) !== undefined, {
      error: 'which satellite is this? Give an id or a name.',
    })
    .refine(({ orbit, ephemeris }) => !orbit || !ephemeris, {
      path: ['ephemeris'],
      error: 'orbit and ephemeris each give the whole trajectory. Keep one.',
    });

export type SatelliteEntry = z.output<ReturnType<typeof satelliteSchema>>;
