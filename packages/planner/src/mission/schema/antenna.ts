// A satellite's antenna, and how it is pointed.
import { PATTERN_ANGLE_UNITS, PATTERN_SYMMETRIES, SYNTHESIS_RANGES } from '@isoflux/array';
import * as z from 'zod';
import { againstAngle, between, flag, oneOf, positive, text, whole } from './fields.js';

/** A number within the range that the synthesis itself accepts. */
function ranged(key: keyof typeof SYNTHESIS_RANGES) {
  const [min, max, kind]: readonly [number, number, 'whole'?] = SYNTHESIS_RANGES[key];
  return kind ? whole(min, max) : between(min, max);
}

const buildErrors = z
  .strictObject({
    amplitudeRmsDb: ranged('amplitudeRmsDb'),
    phaseRmsDeg: ranged('phaseRmsDeg'),
    attenuatorStepDb: ranged('attenuatorStepDb'),
    phaseStepDeg: ranged('phaseStepDeg'),
    failedElements: ranged('failedElements'),
  })
  .partial();

/** The keys that steer a synthesis, and so mean nothing beside another source of the pattern. */
const synthesis = z
  .strictObject({
    method: oneOf(['flat', 'paper', 'table1', 'volume']).describe('Default flat.'),
    weights: oneOf(['phased', 'in-phase']).describe('Default phased.'),
    element: text.describe('patch (the default), isotropic, or the path of a gain table.'),
    rings: ranged('rings').describe('Around the centre element. Default 5.'),
    spacingWavelengths: ranged('spacingWavelengths').describe('Between rings. Default 0.5.'),
    seed: ranged('seed').describe('Of the search for the weights.'),
    optimiseBand: flag.describe('Keep the ripple limit across the occupied band.'),
    optimiseBuildErrors: flag.describe('Lower the ripple as built, not the nominal one.'),
  })
  .partial();

/** The keys that steer the search for a layout. */
const layout = z
  .strictObject({
    layout: oneOf(['paper', 'search']).describe(
      'Default paper. With search, a particle swarm chooses the rings.',
    ),
    maxElements: ranged('maxElements').describe('Of a searched layout. Default 66.'),
    boardMm: ranged('boardMm').describe(
      'The side of the board that a searched layout must fit. Default 210.',
    ),
    minSpacingMm: ranged('minSpacingMm').describe(
      'Between the centres of two elements of a searched layout.',
    ),
    edgeClearanceMm: ranged('edgeClearanceMm').describe(
      'From an element’s centre to the edge of the board.',
    ),
    maxElementShare: ranged('maxElementShare').describe(
      'The most of the power, from 0 to 1, in one element.',
    ),
  })
  .partial();

export const LAYOUT_KEYS = layout.keyof().options;
export const SYNTHESIS_KEYS = [...synthesis.keyof().options, ...LAYOUT_KEYS];
/** Each of these gives the whole pattern. */
export const SOURCE_KEYS = ['design', 'pattern', 'gainDbi'] as const;

const gainTable = z.union([text, againstAngle(between(-100, 80), 2)]);

const keys = z
  .strictObject({
    ...synthesis.shape,
    design: text.describe('The path of a design.json to fly as it is.'),
    pattern: gainTable.describe('The path of a gain table, or [degrees from the axis, dBi] pairs.'),
    coneDeg: ranged('coneDeg').describe("The full angle. Default 100, or the design's own."),
    maxRippleDb: positive(100).describe('Default 0.3, or 1 for in-phase weights.'),
    buildErrors: buildErrors.describe('The errors with which the array is built.'),
    rollDeg: between(-90, 90).describe('A fixed offset about the velocity.'),
    pitchDeg: between(-90, 90).describe('A fixed offset about the orbit normal.'),
    axialRatioDb: z
      .union([between(0, 60), againstAngle(between(0, 60), 1)])
      .describe('One value, or [degrees from the axis, dB] pairs.'),
    compare: flag.describe('Compare the daily volume of several antennas.'),
    ...layout.shape,
    gainDbi: between(-50, 80).describe('The gain on the axis of a plain antenna.'),
    beamwidthDeg: between(0.01, 360).describe('Its full width between the half-power points.'),
    pointing: oneOf(['nadir', 'station']).describe(
      'Default nadir. With station, it follows the station.',
    ),
    maxOffNadirDeg: between(0, 180).describe(
      'How far from nadir it can follow. Default: any angle.',
    ),
    slewRateDegS: positive(1000).describe('How fast it can turn. Default: at once.'),
    flatness: flag.describe('Whether its flatness is judged. Default: for an isoflux antenna.'),
    polarizationFrom: z
      .enum(['pattern', 'axialRatioDb'])
      .describe('Default: the pattern, if it knows and axialRatioDb is not given.'),
    patternSymmetry: oneOf(PATTERN_SYMMETRIES).describe(
      'Completes a table that holds part of the circle.',
    ),
    patternAngleUnit: oneOf(PATTERN_ANGLE_UNITS).describe('For a table that does not say.'),
    patternPeakGainDbi: between(-30, 80).describe('The peak gain of a table of relative levels.'),
    compareWith: z
      .array(
        z
          .strictObject({ label: text, pattern: gainTable.optional(), design: text.optional() })
          .refine(({ pattern, design }) => !pattern !== !design, {
            error: 'give either a pattern or a design.',
          }),
      )
      .max(6)
      .describe('Further antennas to draw in the charts of received power.'),
    label: text.describe('What summaries and charts call this antenna.'),
  })
  .partial();

export type AntennaEntry = z.output<typeof keys>;

const oneSource = z.superRefine<AntennaEntry>((entry, context) => {
  const [first, second] = SOURCE_KEYS.filter((key) => entry[key] !== undefined);
  if (!second) return;
  const message = `${first} and ${second} each give the whole antenna. Keep one.`;
  context.addIssue({ code: 'custom', path: [second], message });
});

/** What one satellite says of its antenna. */
export const ownAntennaSchema = keys.check(oneSource);

export const antennaSchema = keys
  .extend({
    rollDeg: keys.shape.rollDeg.unwrap().default(0),
    pitchDeg: keys.shape.pitchDeg.unwrap().default(0),
    compare: keys.shape.compare.unwrap().default(false),
  })
  .check(oneSource);

/** An antenna's keys with their defaults filled in. */
export type AntennaSettings = z.output<typeof antennaSchema> &
  Required<Pick<AntennaEntry, 'coneDeg' | 'axialRatioDb'>>;
