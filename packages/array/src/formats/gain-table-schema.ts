// A gain table as designs and plans store it.
import * as z from 'zod';
import type { GainTable } from '../model/gain-table.js';

const ascending = (angle: z.ZodNumber, least: number) =>
  z
    .array(angle)
    .min(least)
    .refine((list) => list.every((value, i) => i === 0 || value > list[i - 1]), 'must ascend');

const grid = (least: number, most: number) => z.array(z.array(z.number().min(least).max(most)));

const fills = (rows: number[][], { offNadirDeg, azimuthDeg }: GainTable) =>
  rows.length === offNadirDeg.length && rows.every((row) => row.length === azimuthDeg.length);

const SHAPE = 'needs a row for each offNadirDeg, with a value for each azimuthDeg';

export const gainTableSchema: z.ZodType<GainTable> = z
  .object({
    offNadirDeg: ascending(z.number().min(0).max(180), 2),
    azimuthDeg: ascending(z.number().min(0).lt(360), 1),
    gainDbi: grid(-1000, 100),
    warnings: z.array(z.object({ code: z.string(), message: z.string() })).default([]),
    frequencyGhz: z.number().positive().optional(),
    polarization: z.object({ ellipticity: grid(-1, 1), handKnown: z.boolean() }).optional(),
  })
  .refine((table) => fills(table.gainDbi, table), `gainDbi ${SHAPE}`)
  .refine(
    (table) => !table.polarization || fills(table.polarization.ellipticity, table),
    `polarization.ellipticity ${SHAPE}`,
  );
