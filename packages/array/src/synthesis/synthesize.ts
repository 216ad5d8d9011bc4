import { InputError, phasor, round } from '@isoflux/core';
import { shortfalls } from '../assessment/shortfalls.js';
import { designPattern } from '../model/array-pattern.js';
import type { Design, Ring, RingShape } from '../model/design.js';
import { elementCount } from '../model/geometry.js';
import { patternMetrics } from '../model/metrics.js';
import type { Pattern } from '../model/pattern.js';
import { robustCost } from './costs/robust.js';
import { volumeCost, type MissionContacts } from './costs/volume.js';
import { searchLayout, type FoundLayout } from './layout/layout-search.js';
import { layoutProblem } from './layout/problem.js';
import { checkErrors, defaultMaxRippleDb, resolveOptions, type Settings } from './options.js';
import { paperCost, runPaperSwarm, TABLE_1 } from './paper.js';
import { searchWeights, type Found, type Goal } from './search.js';
import type { SynthesisOptions } from './synthesis-options.js';
import { createWhitenedBasis } from './whitened-basis.js';

function finish(settings: Settings, method: Design['method'], found: Found): Design {
  const { weights, frequencyGhz, altitudeKm, coneDeg, element, seed } = settings;
  const { maxRippleDb, bandGhz, robustTo, shapeWeight, sidelobeWeight } = settings;
  const { limits, maxElementShare } = settings;
  const { rings, costHistory, polishedCost } = found;
  const pattern = designPattern({ rings, element, frequencyGhz });
  const metrics = patternMetrics(pattern, altitudeKm, coneDeg);
  const design: Design = {
    schemaVersion: 1,
    warnings: [],
    method,
    weights,
    frequencyGhz,
    altitudeKm,
    coneDeg,
    element,
    rings,
    metrics,
    ...(maxRippleDb !== undefined && { maxRippleDb }),
    ...(bandGhz && { bandGhz }),
    ...(robustTo && { robustTo }),
    ...(limits && { layout: 'search' as const, ...limits }),
    ...(maxElementShare !== undefined && { maxElementShare }),
    ...((method === 'paper' || method === 'table1') && { shapeWeight, sidelobeWeight }),
    seed,
    costHistory: costHistory.map((cost) => round(cost, 5)),
    ...(polishedCost !== undefined && { polishedCost: round(polishedCost, 5) }),
  };
  return { ...design, warnings: [...settings.warnings, ...shortfalls(design)] };
}

function publishedWeights(settings: Settings) {
  if (settings.shapes.length === TABLE_1.length) {
    const cost = paperCost(settings).cost(Float64Array.from(TABLE_1));
    return { position: TABLE_1, costHistory: [cost] };
  }
  throw new InputError(
    'conflicting-options',
    `Table 1 has weights for 5 rings, not ${settings.rings}. Leave this out, or choose another method.`,
    { key: 'rings' },
  );
}

const inPhaseRings = (shapes: RingShape[], weights: readonly number[]): Ring[] =>
  shapes.map((shape, i) => ({
    ...shape,
    amplitude: round(Math.abs(weights[i]), 8),
    phaseDeg: weights[i] < 0 ? 180 : 0,
  }));

/** The pattern of Table 1's design, without the work of its figures. It is the same from any altitude. */
export function table1Pattern(): Pattern {
  const { shapes, element, frequencyGhz } = resolveOptions({ method: 'table1', altitudeKm: 1000 });
  return designPattern({ rings: inPhaseRings(shapes, TABLE_1), element, frequencyGhz });
}

function paperDesign(settings: Settings): Design {
  const { method, shapes } = settings;
  if (settings.limits) {
    const message = `the ${method} method is for the paper's layout. Use the flat method to search for one.`;
    throw new InputError('conflicting-options', message, { key: 'layout' });
  }
  for (const key of ['bandGhz', 'robustTo', 'maxElementShare', 'layoutFrom'] as const) {
    if (!settings[key]) continue;
    const message = `the ${method} method cannot optimise for this. Use the flat method.`;
    throw new InputError('conflicting-options', message, { key });
  }
  const { position, costHistory } =
    method === 'paper' ? runPaperSwarm(settings) : publishedWeights(settings);
  const rings = inPhaseRings(shapes, position);
  return finish({ ...settings, weights: 'in-phase' }, method, { rings, costHistory });
}

/** The best feeds for the settings' rings. */
export function findFeeds(
  settings: Settings,
  from: Pick<Goal, 'start' | 'startIsBest'>,
  mission?: MissionContacts,
): Found {
  const basis = createWhitenedBasis(settings);
  return searchWeights(settings, basis, {
    ...from,
    objective: mission && volumeCost(settings, basis, mission),
    robustness: settings.robustTo && robustCost(settings, basis, settings.robustTo),
  });
}

/** The rings that an earlier design or a search gives, with their feeds and the swarm's progress. */
function chosenLayout(
  options: SynthesisOptions,
  settings: Settings,
): Omit<FoundLayout, 'cost'> | undefined {
  const { layoutFrom, limits, shapes, seed } = settings;
  const problem = limits && layoutProblem(options);
  if (!layoutFrom) return problem && searchLayout(problem, seed);
  if (limits && !problem?.fits(shapes)) {
    const message = `these rings need a centre element, at most ${limits.maxElements} elements and room on the board. Widen the limits, or search afresh.`;
    throw new InputError('conflicting-options', message, { key: 'layoutFrom' });
  }
  const given = { shapes, feeds: layoutFrom.rings.map(phasor) };
  // Searched radii suit one ripple limit so closely that no feeds alone could meet a tighter one.
  return { ...(problem ? problem.settle(given) : given), costHistory: layoutFrom.costHistory };
}

function searchedDesign(
  options: SynthesisOptions,
  settings: Settings,
  mission?: MissionContacts,
): Design {
  const method = mission ? 'volume' : 'flat';
  const layout = chosenLayout(options, settings);
  if (!layout) return finish(settings, method, findFeeds(settings, {}, mission));
  const { shapes, feeds, costHistory } = layout;
  checkErrors(settings.robustTo ?? {}, elementCount(shapes));
  const startIsBest = !mission && settings.limits !== undefined;
  const found = findFeeds({ ...settings, shapes }, { start: feeds, startIsBest }, mission);
  // The swarms that ran for volume minimised the same cost as its polish, and the layout's did not.
  return finish(settings, method, mission ? found : { ...found, costHistory });
}

/**
 * Designs a concentric-ring isoflux array. The default method finds the highest floor whose ripple
 * is within the limit; if none is, the design is the flattest found and carries a warning.
 */
export function synthesize(options: SynthesisOptions): Design {
  const settings = resolveOptions(options);
  if (settings.method !== 'flat') return paperDesign(settings);
  settings.maxRippleDb ??= defaultMaxRippleDb(settings.weights);
  return searchedDesign(options, settings);
}

/** The design that downlinks the most data over a mission's passes, within `maxRippleDb` if given. */
export function synthesizeForVolume(
  options: Omit<SynthesisOptions, 'method'>,
  mission: MissionContacts,
): Design {
  const flat = { ...options, method: undefined };
  return searchedDesign(flat, resolveOptions(flat), mission);
}
