import {
  DAY_MS,
  downgrade,
  InputError,
  located,
  quote,
  warning,
  type TimeWindow,
  type Warning,
} from '@isoflux/core';
import { didYouMean, foldName, isoTime } from '@isoflux/input';
import { alpha5ToNumber } from 'satellite.js';
import { fullName, wellKnownNumber } from './aliases.js';
import { objectLabel, type Catalogue, type ElementSet, type Identity } from './elements.js';

const STALE_DAYS = 7;

const fromMiddleMs = (epochMs: number, { startMs, endMs }: TimeWindow) =>
  Math.abs(epochMs - (startMs + endMs) / 2);

/** Each object's set whose epoch is nearest the window's middle; the later in the file in a tie. */
function nearestSets(sets: ElementSet[], window: TimeWindow): Map<number, ElementSet> {
  const nearest = new Map<number, ElementSet>();
  for (const set of sets) {
    const rival = nearest.get(set.noradId);
    if (rival && fromMiddleMs(rival.epochMs, window) < fromMiddleMs(set.epochMs, window)) continue;
    nearest.set(set.noradId, set);
  }
  return nearest;
}

/** Refuses an object whose nearest set is a bad one, so that an older set cannot stand in for it. */
function checkNotDisplaced({ rejected }: Catalogue, set: ElementSet, window: TimeWindow): void {
  const nearer = rejected.find(
    ({ noradId, epochMs = Infinity }) =>
      noradId === set.noradId && fromMiddleMs(epochMs, window) < fromMiddleMs(set.epochMs, window),
  );
  if (nearer) throw nearer.error;
}

/** Ways in which a query can name an object, the most exact first. */
function matchers(query: string): ((object: Identity & { cosparId?: string }) => boolean)[] {
  const upper = query.toUpperCase();
  const number = /^(\d+|[A-Z]\d{4})$/.test(upper) ? alpha5ToNumber(upper) : NaN;
  const folded = foldName(query) || query;
  // "ISS (ZARYA)" also answers to either of its halves.
  const halves = (name = '') => /^([^()]+)\(([^()]+)\)$/.exec(name)?.slice(1) ?? [];
  const spellings = (name = '') => [name, ...halves(name)];
  const full = fullName(query) || query;
  const known = spellings(query).map(wellKnownNumber).find(Boolean);
  return [
    ({ noradId }) => noradId === number,
    ({ name }) => name === query,
    ({ name = '' }) => foldName(name) === folded,
    ({ cosparId }) => cosparId === upper,
    // Each module of the space station is listed as "ISS (…)", and the name alone means the first.
    ({ noradId }) => known !== undefined && noradId === known,
    ({ name }) => halves(name).some((half) => foldName(half) === folded),
    ({ name }) => spellings(name).some((each) => fullName(each) === full),
    ({ name }) => known !== undefined && spellings(name).map(wellKnownNumber).includes(known),
  ];
}

function findObject({ file, sets, rejected }: Catalogue, query: string): number {
  for (const matches of matchers(query)) {
    const found = new Map(sets.filter(matches).map((set) => [set.noradId, set]));
    if (found.size > 1) {
      const some = [...found.values()].slice(0, 5).map(objectLabel).join(', ');
      throw new InputError(
        'ambiguous-satellite',
        `${quote(query)} names ${found.size} objects: ${some}${found.size > 5 ? ', …' : ''}. Give the catalogue number.`,
        { file },
      );
    }
    const [noradId] = found.keys();
    if (found.size === 1) return noradId;
    const bad = rejected.find(matches);
    if (bad) throw bad.error;
  }
  const names = sets.map(({ name }) => name);
  const hint =
    (/^\d+$/.test(query) ? '' : didYouMean(query, names)) ||
    (sets.length <= 3
      ? ` It holds ${sets.map(objectLabel).join(', ')}.`
      : ' Check the name or number, or get its elements with `isoflux fetch`.');
  throw new InputError('unknown-satellite', `there is no ${quote(query)} in this file.${hint}`, {
    file,
  });
}

function staleWarning(set: ElementSet, { startMs, endMs }: TimeWindow, file?: string): Warning[] {
  const gapDays = Math.max(startMs - set.epochMs, set.epochMs - endMs) / DAY_MS;
  const reachDays = Math.max(endMs - set.epochMs, set.epochMs - startMs) / DAY_MS;
  if (gapDays <= STALE_DAYS && reachDays <= 2 * STALE_DAYS) return [];
  const elements = `the elements of ${objectLabel(set)} date from ${isoTime(set.epochMs).slice(0, 10)}`;
  const say = (distance: string) =>
    located(
      { file },
      `${elements}, ${distance}, so times may be off by seconds to minutes. Use elements nearer the time; \`isoflux fetch\` gets the latest.`,
    );
  return gapDays > STALE_DAYS
    ? [warning('stale-elements', say(`${gapDays.toFixed(1)} days from the window`))]
    : [
        warning(
          'long-prediction',
          say(`and the window reaches ${reachDays.toFixed(1)} days from then`),
        ),
      ];
}

/**
 * The set nearest the window for each object asked for, by catalogue number, name or international
 * designator; for every object when there are no queries. An object asked for twice comes once.
 */
export function selectElements(
  catalogue: Catalogue,
  window: TimeWindow,
  queries: readonly (string | number)[] = [],
): { sets: ElementSet[]; warnings: Warning[] } {
  const asked = new Set(queries.map((query) => findObject(catalogue, String(query).trim())));
  const offered = catalogue.sets.filter(({ noradId }) => asked.size === 0 || asked.has(noradId));
  const nearest = nearestSets(offered, window);
  const sets = [...(asked.size > 0 ? asked : nearest.keys())].flatMap(
    (id) => nearest.get(id) ?? [],
  );
  if (asked.size > 0) for (const set of sets) checkNotDisplaced(catalogue, set, window);
  const skipped = catalogue.rejected.map(({ error, ...identity }) => {
    const whose = identity.noradId ?? identity.name;
    const what = whose === undefined ? 'a set' : `the set of ${objectLabel(identity)}`;
    return downgrade(error, located(error.place, `skipped ${what}: ${error.detail}`));
  });
  const chosen = new Set(sets);
  const doubts = catalogue.doubts.flatMap((doubt) => (chosen.has(doubt.set) ? doubt.warning : []));
  const stale = sets.flatMap((set) => staleWarning(set, window, catalogue.file));
  return { sets, warnings: [...skipped, ...doubts, ...stale] };
}
