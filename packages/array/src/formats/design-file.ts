// Reading design.json, as `synth` wrote it or as someone has edited it since.
import { InputError, phasor, quote, sum, warning, type Warning } from '@isoflux/core';
import { decodeText, didYouMean, LIMITS, parseJson, type Source } from '@isoflux/input';
import * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import type { ConeFigures } from '../assessment/excitation.js';
import { reuseDesign } from '../assessment/reuse.js';
import type { Design, ElementModel, Ring } from '../model/design.js';
import { ringFeeds } from '../model/feeds.js';
import { powerMatrix, radiatedPower } from '../model/power.js';
import {
  MAX_RADIUS_WAVELENGTHS,
  SYNTHESIS_DEFAULTS,
  SYNTHESIS_RANGES,
} from '../synthesis/options.js';
import { gainTableSchema } from './gain-table-schema.js';

const ranged = (key: keyof typeof SYNTHESIS_RANGES) =>
  z.number().min(SYNTHESIS_RANGES[key][0]).max(SYNTHESIS_RANGES[key][1]);

const warnings = z.array(z.object({ code: z.string(), message: z.string() })).default([]);

const ring = z.object({
  count: z.int().min(1).max(256),
  radiusWavelengths: z.number().min(0).max(MAX_RADIUS_WAVELENGTHS),
  amplitude: z.number().min(-1e9).max(1e9),
  phaseDeg: z.number().min(-3600).max(3600),
});

const corrected = z.object({
  boardMm: z.number().min(1).max(5000),
  feeds: z
    .array(
      z.object({
        ring: z.int(),
        index: z.int(),
        xMm: z.number(),
        yMm: z.number(),
        amplitude: ring.shape.amplitude,
        phaseDeg: ring.shape.phaseDeg,
        turnDeg: z.literal([0, 90, 180, 270], 'expected 0, 90, 180 or 270'),
      }),
    )
    .refine((feeds) => feeds.some(({ amplitude }) => amplitude !== 0), 'no element is fed'),
});

const schema = z.object({
  schemaVersion: z.literal(1, 'expected 1; a later version needs a later isoflux').default(1),
  warnings,
  method: z.enum(['flat', 'paper', 'table1', 'volume', 'custom']).default('custom'),
  weights: z.enum(['phased', 'in-phase']).optional(),
  frequencyGhz: ranged('frequencyGhz'),
  altitudeKm: ranged('altitudeKm'),
  coneDeg: ranged('coneDeg'),
  element: z.union(
    [z.enum(['patch', 'isotropic']), gainTableSchema],
    'expected patch, isotropic or a table',
  ),
  rings: z
    .array(ring)
    .min(1)
    .max(LIMITS.rings + 1),
  metrics: z.object({ rippleDb: z.number(), floorDbi: z.number() }).optional(),
  maxRippleDb: ranged('maxRippleDb').optional(),
  bandGhz: z.tuple([z.number(), z.number()]).optional(),
  robustTo: z
    .object({
      amplitudeRmsDb: ranged('amplitudeRmsDb'),
      phaseRmsDeg: ranged('phaseRmsDeg'),
      attenuatorStepDb: ranged('attenuatorStepDb'),
      phaseStepDeg: ranged('phaseStepDeg'),
      failedElements: ranged('failedElements').int(),
    })
    .partial()
    .optional(),
  layout: z.literal('search').optional(),
  maxElements: ranged('maxElements').int().optional(),
  boardMm: ranged('boardMm').optional(),
  minSpacingMm: ranged('minSpacingMm').optional(),
  edgeClearanceMm: ranged('edgeClearanceMm').optional(),
  maxElementShare: ranged('maxElementShare').optional(),
  shapeWeight: ranged('shapeWeight').optional(),
  sidelobeWeight: ranged('sidelobeWeight').optional(),
  seed: ranged('seed').int().default(SYNTHESIS_DEFAULTS.seed),
  costHistory: z.array(z.number()).max(100_000).default([]),
  polishedCost: z.number().optional(),
  corrected: corrected.optional(),
});

/** What `synth` writes beside a design. It is worked out again, never read. */
const REPORT_KEYS = ['assessment', 'tilt'];
const PROBLEMS_SHOWN = 5;
const PLACE_TOLERANCE_MM = 0.01;

function keyWarnings(document: object): Warning[] {
  const known = [...Object.keys(schema.shape), ...REPORT_KEYS];
  return Object.keys(document)
    .filter((key) => !known.includes(key))
    .slice(0, PROBLEMS_SHOWN)
    .map((key) =>
      warning(
        'unknown-key',
        `The design's key ${quote(key)} is not known, and is ignored.${didYouMean(key, known)}`,
      ),
    );
}

function parseDesign(document: unknown, file?: string) {
  const result = schema.safeParse(document);
  if (result.success) return result.data;
  const problems = result.error.issues.slice(0, PROBLEMS_SHOWN).map(({ path, message }) => {
    const problem = message
      .replace('Invalid input: ', '')
      .replace('received undefined', 'found none');
    return [toDotPath(path), problem].filter(Boolean).join(': ');
  });
  const advice = 'Correct it, or write the design again with `isoflux synth --out DIR`.';
  throw new InputError('bad-design', `${problems.join('; ')}. ${advice}`, { file });
}

function checkRadiates(rings: Ring[], element: ElementModel): void {
  const fed = sum(rings.map(({ count, amplitude }) => count * amplitude ** 2));
  if (radiatedPower(powerMatrix(rings, element), rings.map(phasor)) > 1e-12 * fed + 1e-30) return;
  const message = 'these feeds radiate nothing. Give a ring an amplitude that no other cancels.';
  throw new InputError('bad-design', message, { key: 'rings' });
}

/** Corrected feeds belong to the layout that was simulated, so they cannot outlive a change to it. */
function checkCorrected(design: Design): void {
  if (!design.corrected) return;
  const [sites, { feeds }] = [ringFeeds(design), design.corrected];
  const refuse = (problem: string, key: string) =>
    new InputError(
      'bad-design',
      `${problem}. Remove the key "corrected", and run \`isoflux board --correct\` again.`,
      { key },
    );
  if (feeds.length !== sites.length)
    throw refuse(`there are ${feeds.length} feeds for ${sites.length} elements`, 'corrected.feeds');
  sites.forEach(({ ring, index, xMm, yMm }, i) => {
    const feed = feeds[i];
    const offMm = Math.hypot(feed.xMm - xMm, feed.yMm - yMm);
    if (feed.ring === ring && feed.index === index && offMm < PLACE_TOLERANCE_MM) return;
    const problem = `this is not the feed of element ${ring}/${index}, which the rings put at ${xMm}, ${yMm} mm`;
    throw refuse(problem, `corrected.feeds[${i}]`);
  });
}

function editWarnings(
  saved: ConeFigures | undefined,
  { rippleDb, floorDbi }: ConeFigures,
): Warning[] {
  if (!saved || Math.hypot(saved.rippleDb - rippleDb, saved.floorDbi - floorDbi) < 0.01) return [];
  const message = `The design's saved metrics are not those of its rings, which give ${rippleDb.toFixed(2)} dB of ripple and a floor of ${floorDbi.toFixed(2)} dBi. These are used.`;
  return [warning('design-edited', message)];
}

function readChecked(document: unknown, file?: string): Design {
  const { metrics: saved, ...read } = parseDesign(document, file);
  const rings = read.rings.map(({ amplitude, phaseDeg, ...shape }) => ({
    ...shape,
    amplitude: Math.abs(amplitude),
    phaseDeg: amplitude < 0 ? (phaseDeg + 180) % 360 : phaseDeg,
  }));
  checkRadiates(rings, read.element);
  const inPhase = rings.every(({ phaseDeg }) => phaseDeg % 180 === 0);
  const weights = read.weights ?? (inPhase ? 'in-phase' : 'phased');
  const design = reuseDesign({ ...read, weights, rings }, read.altitudeKm, read.coneDeg);
  checkCorrected(design);
  design.warnings.push(...keyWarnings(document as object), ...editWarnings(saved, design.metrics));
  return design;
}

/** A design from its JSON. Its metrics and warnings are worked out afresh from its rings. */
export function readDesign(source: Source, file?: string): Design {
  const document = parseJson(decodeText(source, file), file);
  try {
    return readChecked(document, file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, error.detail, { ...error.place, file });
  }
}
