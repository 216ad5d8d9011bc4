// The kinds of value in a mission file. Each takes what people type, not only what YAML parses.
import { InputError } from '@isoflux/core';
import { checkTimezone, isoTime, parseCoordinate, parseNumber, parseTime } from '@isoflux/input';
import * as z from 'zod';

/** Reads text with `read`, turning an `InputError` into an issue of the schema. */
const fromText =
  (read: (text: string) => unknown) =>
  (value: unknown, context: z.RefinementCtx): unknown => {
    try {
      return typeof value === 'string' ? read(value) : value;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: 'custom', message: error.detail, continue: false });
      return z.NEVER;
    }
  };

/** Lets a number be given as text, such as `8,1`. */
export const typed = (schema: z.ZodNumber) => z.preprocess(fromText(parseNumber), schema);
export const between = (min: number, max: number) => typed(z.number().min(min).max(max));
export const positive = (max: number) => typed(z.number().positive().max(max));
export const whole = (min: number, max: number) => typed(z.number().min(min).max(max).int());

/** Pairs of an angle from the antenna's axis and a value, in order of angle. */
export const againstAngle = (value: ReturnType<typeof between>, leastPairs: number) =>
  z
    .array(z.tuple([between(0, 180), value]))
    .min(leastPairs)
    .refine((points) => points.every(([angle], i) => i === 0 || angle > points[i - 1][0]), {
      error: 'the angles do not rise. List the points from the axis outwards, each angle once.',
    });

export const text = z.string().trim().min(1).max(1000);

export const flag = z.preprocess(
  fromText((word) =>
    /^(true|yes|on)$/i.test(word) ? true : /^(false|no|off)$/i.test(word) ? false : word,
  ),
  z.boolean(),
);

/** One of `words`, in any case. */
export const oneOf = <const W extends readonly string[]>(words: W) =>
  z.preprocess(
    fromText((word) => word.trim().toLowerCase()),
    z.enum(words),
  );

export const coordinate = (axis: 'latitude' | 'longitude') =>
  z
    .preprocess(
      (value, context) =>
        fromText((angle) => parseCoordinate(angle, axis))(
          typeof value === 'number' ? String(value) : value,
          context,
        ),
      z.number(),
    )
    .meta({ type: ['number', 'string'] });

export const timezoneName = z.preprocess(fromText(checkTimezone), z.string());

/** What a typed time depends on. */
export interface Clock {
  timezone: string;
  nowMs: number;
  /** The start of the window, from which a time such as `+3d` counts. */
  fromMs?: number;
}

/** A time as typed, which becomes UTC. */
export const time = ({ timezone, ...relative }: Clock) =>
  z.preprocess(
    fromText((typedTime) => isoTime(parseTime(typedTime, timezone, {}, relative))),
    z.string(),
  );

/** Refines an object that has a start and an end. */
export const endsAfterStart = z.refine<{ start: string; end: string }>(
  ({ start, end }) => start < end,
  {
    path: ['end'],
    error: 'this is not after the start. Give a later end.',
  },
);
