// Standard output: results as text, JSON or CSV, streamed so that memory stays flat.
import type { Warning } from '@isoflux/core';
import { csvChunks, type CsvCell } from '@isoflux/input';
import { endProgress } from './terminal.js';

const CHUNK_CHARS = 1 << 16;

const write = (text: string) =>
  new Promise<void>((resolve) => process.stdout.write(text, () => resolve()));

/** The same text in fewer and longer pieces, since each write has a price of its own. */
export function* gathered(pieces: Iterable<string>): Generator<string> {
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < CHUNK_CHARS) continue;
    yield pending;
    pending = '';
  }
  yield pending;
}

/** Prints pieces of text as they come, waiting for a slow reader. */
export async function printChunks(pieces: Iterable<string>): Promise<void> {
  endProgress();
  for (const chunk of gathered(pieces)) await write(chunk);
}

export const printLines = (...lines: string[]): Promise<void> =>
  printChunks(lines.map((line) => `${line}\n`));

/** Prints the named fields of each row, under a header of those names. */
export function printCsv<K extends string>(
  fields: readonly K[],
  rows: Iterable<Partial<Record<K, CsvCell>>>,
): Promise<void> {
  return printChunks(csvChunks(fields, rows));
}

const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value;

/** A JSON document in pieces. A top-level list, which may be a generator, has one item a line. */
export function* jsonChunks(document: { warnings: readonly Warning[] }): Generator<string> {
  yield '{\n  "schemaVersion": 1';
  for (const [key, value] of Object.entries(document) as [string, unknown][]) {
    if (key === 'schemaVersion' || value === undefined) continue;
    yield `,\n  ${JSON.stringify(key)}: `;
    if (!isIterable(value)) {
      yield JSON.stringify(value, null, 2).replaceAll('\n', '\n  ');
      continue;
    }
    let opening = '[';
    for (const item of value) {
      yield `${opening}\n    ${JSON.stringify(item)}`;
      opening = ',';
    }
    yield opening === '[' ? '[]' : '\n  ]';
  }
  yield '\n}\n';
}

export const printJson = <D extends { warnings: readonly Warning[] }>(document: D): Promise<void> =>
  printChunks(jsonChunks(document));
