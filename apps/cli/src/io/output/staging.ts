// The hidden folder in which results wait until all of them are ready.
import { DAY_MS } from '@isoflux/core';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { onDisk, piecesOf } from '../files.js';

/** Whole, or as pieces of text for a file too large to hold. */
export type Content = string | Uint8Array | Iterable<string | Uint8Array>;

const PREFIX = '.isoflux-staging-';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The names of the staging folders that this process is using. */
const inUse = new Set<string>();

const partsOf = (content: Content): Iterable<string | Uint8Array> =>
  typeof content === 'string' || content instanceof Uint8Array ? [content] : content;

/** A file's bytes, a little at a time. */
export function* readPieces(path: string): Generator<Uint8Array> {
  const descriptor = fs.openSync(path, 'r');
  try {
    yield* piecesOf(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes a new file through to the disk, and gives its SHA-256. An error names it as `shownAs`. */
export async function writeThrough(
  path: string,
  content: Content,
  shownAs: string,
): Promise<string> {
  const hash = createHash('sha256');
  const descriptor = onDisk(shownAs, () => fs.openSync(path, 'wx'));
  try {
    for (const piece of partsOf(content)) {
      const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
      onDisk(shownAs, () => fs.writeFileSync(descriptor, bytes));
      hash.update(bytes);
      // This lets Ctrl-C through, however long the file is.
      await setImmediate();
    }
    onDisk(shownAs, () => fs.fsyncSync(descriptor));
  } finally {
    fs.closeSync(descriptor);
  }
  return hash.digest('hex');
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 is not sent: it only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A staging folder is named after its process. After a day, that number may be another's. */
function isAbandoned(path: string): boolean {
  const name = basename(path);
  const pid = Number(/^(\d+)-/.exec(name.slice(PREFIX.length))?.[1]);
  if (pid === process.pid) return !inUse.has(name);
  return !pid || !isRunning(pid) || Date.now() - fs.lstatSync(path).mtimeMs > DAY_MS;
}

/** Removes the staging folders that killed runs left behind. */
function clearAbandoned(dir: string): void {
  try {
    for (const entry of fs.readdirSync(dir, { withFileTypes: true })) {
      const path = join(dir, entry.name);
      if (entry.isDirectory() && entry.name.startsWith(PREFIX) && isAbandoned(path))
        fs.rmSync(path, { recursive: true, force: true });
    }
  } catch {
    // What another user left may not be ours to remove, and it does this run no harm.
  }
}

/** Runs `work` with a staging folder inside `dir`, and removes that folder however the work ends. */
export async function withStaging<T>(
  dir: string,
  work: (staging: string) => Promise<T> | T,
): Promise<T> {
  let staging: string | undefined;
  const discard = () => {
    if (!staging) return;
    inUse.delete(basename(staging));
    fs.rmSync(staging, { recursive: true, force: true });
  };
  // A handler runs only between steps of the event loop, so it cannot split a synchronous swap.
  const interrupt = (signal: NodeJS.Signals) => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    staging = onDisk(dir, () => {
      fs.mkdirSync(dir, { recursive: true });
      clearAbandoned(dir);
      return fs.mkdtempSync(join(dir, `${PREFIX}${process.pid}-`));
    });
    inUse.add(basename(staging));
    return await work(staging);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
