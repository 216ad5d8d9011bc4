// The antenna that each satellite flies: synthesized, read from a design, or tabulated.
import {
  elementPattern,
  groupAltitudes,
  table1Pattern,
  type Design,
  type Pattern,
} from '@isoflux/array';
import { groupBy, warning, type Warning } from '@isoflux/core';
import { isDeepStrictEqual } from 'node:util';
import type { PassGeometry } from '../contacts/pass-geometry.js';
import { runJobs, type JobOptions } from '../jobs/jobs.js';
import { accepted } from '../jobs/refusal.js';
import type { LoadedMission } from '../mission/load.js';
import type { Antenna } from '../results.js';
import type { GivenSource } from '../spacecraft/payload/antenna-source.js';
import { designAltitudeKm, groupByPayload, type Spacecraft } from '../spacecraft/spacecraft.js';
import { antennaJob, patternsOf, type AntennaFigures, type AntennaGroup } from './antenna-job.js';

export const LABELS = {
  flat: 'Synthesized array',
  volume: 'Array for volume',
  paper: "Array by the paper's swarm",
  table1: 'Table 1',
  custom: 'Own array',
  pattern: 'Own pattern',
  patch: 'One patch alone',
  beam: 'Plain antenna',
  eirp: 'As its EIRP gives it',
};

/** A stored design is worth a warning when the orbit is this much higher or lower than its own. */
const ALTITUDE_MISMATCH = 0.05;

/** An antenna with what the pipeline needs beyond its published summary. */
export interface MountedAntenna extends Antenna {
  /** The pattern in the antenna's own frame, where `pattern` is in the body frame. */
  ownPattern: Pattern;
  source: GivenSource;
  frequencyGhz: number;
}

let references: Record<'table1' | 'patch', Pattern> | undefined;

/** The two antennas that a design is shown against, each in its own frame. */
export function referencePatterns(): Record<'table1' | 'patch', Pattern> {
  return (references ??= { table1: table1Pattern(), patch: elementPattern('patch') });
}

export type AntennaOptions = JobOptions & Pick<AntennaGroup, 'unassessed'>;

function labelOf(
  { radio, antenna: { settings, source }, provenance }: Spacecraft,
  design?: Design,
): string {
  if (settings.label !== undefined) return settings.label;
  if (design) return LABELS[design.method];
  if (radio.settings.eirpDbw !== undefined && !settings.pattern && settings.gainDbi === undefined)
    return LABELS.eirp;
  if (source.kind === 'beam') return LABELS.beam;
  return provenance.preset && Array.isArray(settings.pattern)
    ? `Antenna of ${provenance.preset}`
    : LABELS.pattern;
}

function mismatchWarning({ design, altitudeKm, metrics, frequencyGhz }: MountedAntenna): Warning[] {
  if (
    !design ||
    (design.frequencyGhz === frequencyGhz &&
      Math.abs(design.altitudeKm / altitudeKm - 1) <= ALTITUDE_MISMATCH)
  )
    return [];
  const message = `The design is for ${design.altitudeKm} km and ${design.frequencyGhz} GHz. Flown at ${altitudeKm} km and ${frequencyGhz} GHz, its ripple is ${metrics.rippleDb.toFixed(2)} dB.`;
  return [warning('design-mismatch', message)];
}

/** Each kind of warning once, for the lowest antenna that has it. `designs` keeps every one's own. */
export function antennaWarnings(antennas: MountedAntenna[]): Warning[] {
  const all = antennas.flatMap((antenna) =>
    [
      ...(antenna.design?.warnings ?? []),
      ...(antenna.assessment?.warnings ?? []),
      ...mismatchWarning(antenna),
    ].map((warning) => ({ ...warning, antenna })),
  );
  return [...groupBy(all, ({ code }) => code).values()].map((alike) => {
    const [{ antenna, ...first }] = alike;
    const others = new Set(alike.map((each) => each.antenna)).size - 1;
    const also = others > 0 ? `; the same goes for ${others} more` : '';
    const which =
      antennas.length > 1 ? ` (This is the antenna for ${antenna.altitudeKm} km${also}.)` : '';
    return { ...first, message: first.message + which };
  });
}

/** The fleet in groups that can share one antenna: built alike, and at nearly the same altitude. */
function antennaGroups(fleet: Spacecraft[]): { altitudeKm: number; members: Spacecraft[] }[] {
  return groupByPayload(fleet).flatMap((alike) => {
    const altitudesKm = groupAltitudes(alike.map(designAltitudeKm));
    return [...groupBy(alike.keys(), (i) => altitudesKm[i])]
      .sort(([a], [b]) => a - b)
      .map(([altitudeKm, indices]) => ({ altitudeKm, members: indices.map((i) => alike[i]) }));
  });
}

/** The antenna of a group, from the figures of its job. A new design is added to `designs`. */
function mount(
  { fleet, altitudeKm }: AntennaGroup,
  { synthesized, ...figures }: AntennaFigures,
  designs: Design[],
): MountedAntenna {
  const [spacecraft] = fleet;
  const { antenna, radio } = spacecraft;
  const source = synthesized
    ? ({ kind: 'design', design: synthesized } as const)
    : (antenna.source as GivenSource);
  const design = source.kind === 'design' ? source.design : undefined;
  const indexOf = () => designs.findIndex((known) => isDeepStrictEqual(known, design));
  if (design && indexOf() < 0) designs.push(design);
  return {
    label: labelOf(spacecraft, design),
    noradIds: fleet.map(({ noradId }) => noradId),
    altitudeKm,
    coneDeg: antenna.settings.coneDeg,
    designIndex: design ? indexOf() : null,
    ...figures,
    ...patternsOf(spacecraft, source),
    design,
    source,
    frequencyGhz: radio.settings.frequencyGhz,
  };
}

/** One antenna for each group of spacecraft, and the distinct designs among them. */
export async function buildAntennas(
  { mission, window, fleet, placeOf }: LoadedMission,
  geometries: PassGeometry[],
  options: AntennaOptions,
): Promise<{ antennas: MountedAntenna[]; designs: Design[] }> {
  const passesOf = groupBy(geometries, ({ spacecraft }) => spacecraft.noradId);
  const groups = antennaGroups(fleet).map(({ altitudeKm, members }): AntennaGroup => {
    const isDesigned = members[0].antenna.source.kind === 'synthesis';
    const own = isDesigned ? members.flatMap(({ noradId }) => passesOf.get(noradId) ?? []) : [];
    const passes = own.map(({ pass, cone }) => ({ pass, cone }));
    return { mission, window, fleet: members, passes, altitudeKm, unassessed: options.unassessed };
  });
  const designs: Design[] = [];
  const antennas = (await runJobs(antennaJob, groups, 'antennas', options)).map((figures, i) =>
    mount(groups[i], accepted(figures, placeOf(['antenna'])), designs),
  );
  return { antennas, designs };
}
