// Checks a mission against its schema, and words each issue with its place and its fix.
import { InputError, quote } from '@isoflux/core';
import { didYouMean, isRecord } from '@isoflux/input';
import * as z from 'zod';
import type { KeyPath, MissionDocument } from './document.js';
import { time, timezoneName, type Clock } from './schema/fields.js';
import { missionSchema, type MissionFile } from './schema/mission.js';

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  object: 'keys and values',
  array: 'a list',
  tuple: 'a pair such as [90, 12]',
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

const COUNTED_IN = new Map([
  ['array', ' item'],
  ['string', ' character'],
]);

function show(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : value
      ? KINDS.object
      : 'nothing';
}

/** Makes the message for an unknown key the list of keys that its object does have. */
const listKeys: z.core.$ZodErrorMap = (issue) =>
  issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject
    ? Object.keys(issue.inst.shape).join(', ')
    : undefined;

function unknownKey(key: string, known: string): string {
  if (/^\d+$/.test(key))
    return 'unknown key. Inside { } a comma ends a value, so write decimals with a point.';
  return `unknown key.${didYouMean(key, known.split(', ')) || ` The keys here are ${known}.`}`;
}

function boundText(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall): string {
  const [words, bound] =
    issue.code === 'too_big'
      ? ['at most', issue.maximum]
      : [issue.inclusive ? 'at least' : 'more than', issue.minimum];
  const unit = COUNTED_IN.get(issue.origin);
  return `${issue.exact ? 'exactly' : words} ${bound}${unit ?? ''}${unit && bound !== 1 ? 's' : ''}`;
}

function wording(issue: Issue): string {
  const found = `found ${show(issue.input)}.`;
  if (issue.code === 'custom') return issue.message;
  if (issue.input === undefined) return 'this key is required. Add it.';
  if (issue.input === null) return 'this key has no value. Give one, or remove the key.';
  switch (issue.code) {
    case 'invalid_type':
      return `expected ${KINDS[issue.expected] ?? issue.expected}, ${found}`;
    case 'too_big':
    case 'too_small':
      return `expected ${boundText(issue)}, ${found}`;
    case 'invalid_value': {
      const values = issue.values.map(String);
      const hint = typeof issue.input === 'string' ? didYouMean(issue.input, values) : '';
      return `expected ${values.join(' or ')}, ${found}${hint}`;
    }
    case 'invalid_union':
      return `this key cannot take ${show(issue.input)}. See docs/mission.md for its forms.`;
    default:
      return issue.message;
  }
}

/** Whether a union's branch failed only because the value is of another kind altogether. */
function isOtherKind([first]: Issue[]): boolean {
  if (first.path.length > 0) return false;
  if (first.code === 'invalid_union') return first.errors.every(isOtherKind);
  return (
    first.code === 'invalid_type' ||
    (first.code === 'invalid_value' && typeof first.input !== 'string')
  );
}

function toErrors(issue: Issue, parent: KeyPath, document: MissionDocument): InputError[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map(
      (key) =>
        new InputError(
          'unknown-key',
          unknownKey(key, issue.message),
          document.placeOf([...path, key]),
        ),
    );
  }
  const meant =
    issue.code === 'invalid_union'
      ? issue.errors.find((branch) => !isOtherKind(branch))
      : undefined;
  return (
    meant?.flatMap((inner) => toErrors(inner, path, document)) ?? [
      new InputError('bad-value', wording(issue), document.placeOf(path)),
    ]
  );
}

function clockOf({ value: { timezone: zone, window } }: MissionDocument, nowMs: number): Clock {
  const clock = { timezone: timezoneName.safeParse(zone).data ?? 'UTC', nowMs };
  const start = isRecord(window) ? time(clock).safeParse(window.start).data : undefined;
  return { ...clock, fromMs: start ? Date.parse(start) : nowMs };
}

/**
 * The sections of the mission that are sound; the faults of the others go to `problems`. Each is
 * checked alone, so that a fault in one does not hide a missing file named in another.
 */
export function checkSections(
  document: MissionDocument,
  nowMs: number,
  problems: InputError[],
): Partial<MissionFile> {
  const { shape } = missionSchema(clockOf(document, nowMs));
  const sound: Record<string, unknown> = {};
  for (const key of Object.keys(document.value).filter((key) => !Object.hasOwn(shape, key))) {
    problems.push(
      new InputError(
        'unknown-key',
        unknownKey(key, Object.keys(shape).join(', ')),
        document.placeOf([key]),
      ),
    );
  }
  for (const [key, schema] of Object.entries(shape)) {
    const { data, error } = schema.safeParse(document.value[key], {
      error: listKeys,
      reportInput: true,
    });
    if (error)
      problems.push(
        ...error.issues.slice(0, 1000).flatMap((issue) => toErrors(issue, [key], document)),
      );
    else sound[key] = data;
  }
  return sound;
}
