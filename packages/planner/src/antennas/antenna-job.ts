// Designs and assesses the antenna of one group of spacecraft.
import {
  assessDesign,
  patternMetrics,
  turnPattern,
  type Assessment,
  type Design,
  type Pattern,
} from '@isoflux/array';
import { buildLinks } from '../contacts/links.js';
import { geometriesOf } from '../contacts/pass-geometry.js';
import type { Cache } from '../jobs/cache.js';
import type { Job, MissionPart } from '../jobs/jobs.js';
import { orRefusal, type Refusal } from '../jobs/refusal.js';
import type { AntennaSummary } from '../results.js';
import { occupiedBandGhz } from '../spacecraft/band.js';
import { patternOf, type GivenSource } from '../spacecraft/payload/antenna-source.js';
import type { Spacecraft } from '../spacecraft/spacecraft.js';
import { designAntenna } from './designs.js';

export interface AntennaGroup extends MissionPart {
  altitudeKm: number;
  /** Leaves out the figures across the band and as built, which take longer than the design. */
  unassessed?: boolean;
}

export interface AntennaFigures extends Pick<
  AntennaSummary,
  'metrics' | 'levelMetrics' | 'assessment'
> {
  /** Absent where the mission gives the antenna. */
  synthesized?: Design;
}

/** The pattern in the antenna's own frame, and in the frame that points at nadir. */
export function patternsOf({ radio, attitude }: Spacecraft, source: GivenSource) {
  const ownPattern = patternOf(source, radio.settings.frequencyGhz);
  return {
    ownPattern,
    pattern: turnPattern(ownPattern, attitude.toAntennaFrame, attitude.maxTiltDeg),
  };
}

export function assessmentOf(
  { radio, antenna }: Spacecraft,
  design: Design,
  altitudeKm: number,
): Assessment {
  const { coneDeg, buildErrors } = antenna.settings;
  const options = { bandGhz: occupiedBandGhz(radio.settings), errors: buildErrors };
  return assessDesign({ ...design, altitudeKm, coneDeg }, options);
}

function figuresOf(
  { fleet: [spacecraft], altitudeKm, unassessed }: AntennaGroup,
  source: GivenSource,
  cache: Cache,
): AntennaFigures {
  const { radio, antenna, attitude } = spacecraft;
  const { coneDeg } = antenna.settings;
  const design = source.kind === 'design' ? source.design : undefined;
  const { ownPattern, pattern } = patternsOf(spacecraft, source);
  const inputs = [
    design?.rings,
    antenna.settings,
    radio.settings.eirpDbw,
    radio.settings.frequencyGhz,
    altitudeKm,
  ];
  // A design that was just synthesized already holds its figures for this altitude and cone.
  const isSynthesized = antenna.source.kind === 'synthesis';
  const metricsOf = (flown: Pattern) =>
    design && isSynthesized && flown === ownPattern
      ? { ...design.metrics }
      : cache.get(['metrics', inputs, flown === ownPattern], () =>
          patternMetrics(flown, altitudeKm, coneDeg),
        );
  return {
    metrics: metricsOf(pattern),
    levelMetrics: pattern === ownPattern || attitude.steered ? null : metricsOf(ownPattern),
    assessment: design && !unassessed ? assessmentOf(spacecraft, design, altitudeKm) : null,
  };
}

function build(group: AntennaGroup, cache: Cache): AntennaFigures {
  const {
    fleet: [spacecraft],
    altitudeKm,
  } = group;
  const { source } = spacecraft.antenna;
  if (source.kind !== 'synthesis') return figuresOf(group, source, cache);
  const { linkOf } = buildLinks(group, cache);
  const geometries = geometriesOf(group);
  const design = designAntenna({
    spacecraft,
    element: source.element,
    altitudeKm,
    geometries,
    linkOf,
    cache,
  });
  return { ...figuresOf(group, { kind: 'design', design }, cache), synthesized: design };
}

export const antennaJob: Job<AntennaGroup, AntennaFigures | Refusal> = {
  name: 'antenna',
  run: (group, cache) => orRefusal(() => build(group, cache)),
};
