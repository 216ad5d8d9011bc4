// The readings from which a pass's figures are taken: finer wherever a straight line would mislead.
import { modcodIndexAt, type ModcodEntry } from '@isoflux/linkbudget';
import { figureTimes } from './sample-times.js';
import { readingAt, readingsAt, type Contact, type Reading } from './samples.js';

/** A gap is halved while a change of mode in it may be misplaced by more than this. */
const MISPLACED_MS = 250;
/** Secants find a smooth crossing in about three probes. Halving takes over for any other. */
const SECANT_PROBES = 5;

const slope = (from: Reading, to: Reading) => (to.esn0Db - from.esn0Db) / (to.timeMs - from.timeMs);

/** The size of Es/N₀'s second derivative, in dB/ms², from three samples. */
function curvature(before?: Reading, middle?: Reading, after?: Reading): number {
  if (!before || !middle || !after) return 0;
  return Math.abs(
    (2 * (slope(middle, after) - slope(before, middle))) / (after.timeMs - before.timeMs),
  );
}

/** How far into the gap another sample is needed, from 0 to 1, if one is. */
function probeAt(
  modcods: ModcodEntry[],
  from: Reading,
  to: Reading,
  bend: number,
  depth: number,
): number | undefined {
  const gapMs = to.timeMs - from.timeMs;
  const lowDb = Math.min(from.esn0Db, to.esn0Db);
  const highDb = Math.max(from.esn0Db, to.esn0Db);
  const { closesAtDb } = modcods[0];
  // Sessions start and end where the link closes, so that is found to the millisecond.
  if (lowDb < closesAtDb && highDb >= closesAtDb && gapMs > 1) {
    return depth < SECANT_PROBES ? (closesAtDb - from.esn0Db) / (to.esn0Db - from.esn0Db) : 0.5;
  }
  // A parabola leaves its chord by bend·gap²/8; twice that allows for the estimate.
  const strayDb = (bend * gapMs ** 2) / 4;
  const misplacedMs = gapMs * Math.min(strayDb / (highDb - lowDb), 1);
  const doubtful =
    misplacedMs > MISPLACED_MS &&
    modcodIndexAt(modcods, lowDb - strayDb) !== modcodIndexAt(modcods, highDb + strayDb);
  return doubtful ? 0.5 : undefined;
}

export function fineReadings(contact: Contact, stepS: number): Reading[] {
  const coarse = readingsAt(contact, figureTimes(contact, stepS));
  const fine = [coarse[0]];

  function extendTo(to: Reading, bend: number, depth: number): void {
    const from = fine[fine.length - 1];
    const fraction = probeAt(contact.link.modcods, from, to, bend, depth);
    if (fraction === undefined) {
      fine.push(to);
      return;
    }
    const gapMs = to.timeMs - from.timeMs;
    const probe = readingAt(
      contact,
      from.timeMs + Math.min(Math.max(Math.round(fraction * gapMs), 1), gapMs - 1),
    );
    const measuredBend = curvature(from, probe, to);
    extendTo(probe, measuredBend, depth + 1);
    extendTo(to, measuredBend, depth + 1);
  }

  const bends = coarse.map((sample, i) =>
    curvature(i > 0 ? coarse[i - 1] : undefined, sample, coarse.at(i + 1)),
  );
  for (let i = 1; i < coarse.length; i++) extendTo(coarse[i], Math.max(bends[i - 1], bends[i]), 0);
  return fine;
}
