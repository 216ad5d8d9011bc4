// The passes of a mission with their geometry, before any antenna is chosen.
import {
  InputError,
  lengthMs,
  lookUp,
  memoize,
  RAD_PER_DEG,
  sumOf,
  type TimeWindow,
  type Warning,
} from '@isoflux/core';
import { LIMITS } from '@isoflux/input';
import {
  coneInterval,
  createViewer,
  EARTH_RADIUS_KM,
  findPasses,
  interpolated,
  lowestConePeakDeg,
  type FoundPass,
  type View,
} from '@isoflux/orbit';
import { apparentLook, planMountPath, type MountPath } from '@isoflux/station';
import type { Cache } from '../jobs/cache.js';
import type { MissionPart } from '../jobs/jobs.js';
import type { LoadedMission } from '../mission/load.js';
import type { MissionStation } from '../mission/schema/mission.js';
import { designAltitudeKm, type Spacecraft } from '../spacecraft/spacecraft.js';

/** One pass, with the geometry between its spacecraft and its station. */
export interface PassGeometry {
  pass: FoundPass;
  spacecraft: Spacecraft;
  station: MissionStation;
  viewAt: (timeMs: number) => View;
  /** When the station is inside the cone, if it ever is. */
  cone: TimeWindow | null;
  /** How the dish flies the pass, if its station has a mount. */
  mountPath?: MountPath;
}

/**
 * About how many link samples a mission needs, before any is computed. Over time, a satellite is in
 * view for about the share of the Earth that it sees: (1 − cos λ)/2, with λ its footprint's radius.
 */
export function estimatedSamples({ fleet, mission, window }: LoadedMission, stepS: number): number {
  let inViewShare = 0;
  for (const spacecraft of fleet) {
    const ratio = EARTH_RADIUS_KM / (EARTH_RADIUS_KM + designAltitudeKm(spacecraft));
    for (const { minElevationDeg } of mission.stations) {
      const maskRad = minElevationDeg * RAD_PER_DEG;
      inViewShare += (1 - Math.cos(Math.acos(ratio * Math.cos(maskRad)) - maskRad)) / 2;
    }
  }
  return (inViewShare * (window.endMs - window.startMs)) / 1000 / stepS;
}

function checkSampleCount(samples: number, placeOf: LoadedMission['placeOf']): void {
  if (samples <= LIMITS.linkSamples) return;
  throw new InputError(
    'too-many-samples',
    `this needs about ${Math.ceil(samples / 1e6)} million link samples, and the limit is ${LIMITS.linkSamples / 1e6} million. Use a shorter window, fewer satellites or stations, or a longer step.`,
    placeOf(['window']),
  );
}

export const spanOf = ({ aosMs, losMs }: FoundPass): TimeWindow => ({
  startMs: aosMs,
  endMs: losMs,
});

/** Gives any pass of these spacecraft over these stations its geometry. A known cone saves a search. */
export function geometryMaker(fleet: Spacecraft[], stations: MissionStation[], window: TimeWindow) {
  const spacecraftOf = new Map(fleet.map((one) => [one.noradId, one]));
  const stationOf = new Map(stations.map((one) => [one.name, one]));
  const viewers = memoize(({ trajectory }: Spacecraft) => {
    const path = interpolated(trajectory);
    return memoize((station: MissionStation) => createViewer(path, station));
  });
  const coneFinders = memoize(({ trajectory, antenna }: Spacecraft) => {
    const halfAngleDeg = antenna.settings.coneDeg / 2;
    const lowestDeg = lowestConePeakDeg(halfAngleDeg, trajectory.bounds(window).maxRadiusKm);
    return (pass: FoundPass, viewAt: PassGeometry['viewAt']) =>
      pass.maxElevationDeg < lowestDeg ? null : coneInterval(viewAt, pass, halfAngleDeg);
  });
  return (pass: FoundPass, knownCone?: TimeWindow | null): PassGeometry => {
    const spacecraft = lookUp(spacecraftOf, pass.noradId);
    const station = lookUp(stationOf, pass.station);
    const viewAt = viewers(spacecraft)(station);
    const cone = knownCone === undefined ? coneFinders(spacecraft)(pass, viewAt) : knownCone;
    const mountPath =
      station.mount && planMountPath(apparentLook(viewAt, station), spanOf(pass), station.mount);
    return { pass, spacecraft, station, viewAt, cone, mountPath };
  };
}

/** The geometry of each pass in a part of a mission. */
export function geometriesOf({ fleet, mission, window, passes }: MissionPart): PassGeometry[] {
  const geometryOf = geometryMaker(fleet, mission.stations, window);
  return passes.map(({ pass, cone }) => geometryOf(pass, cone));
}

/** All that the pass search depends on. */
const searchKey = ({ mission: { satellites, stations }, sets, window }: LoadedMission) => [
  window,
  sets,
  satellites.map(({ ephemeris }) => ephemeris),
  stations.map((one) => [
    one.name,
    one.latitudeDeg,
    one.longitudeDeg,
    one.altitudeM,
    one.minElevationDeg,
    one.horizonMask,
  ]),
];

export function findMissionPasses(
  loaded: LoadedMission,
  stepS: number,
  cache: Cache,
): { passes: FoundPass[]; warnings: Warning[] } {
  const { fleet, mission, window } = loaded;
  checkSampleCount(estimatedSamples(loaded, stepS), loaded.placeOf);
  const found = cache.get(['passes', searchKey(loaded)], () =>
    findPasses(
      fleet.map(({ trajectory }) => trajectory),
      mission.stations,
      window,
    ),
  );
  checkSampleCount(
    sumOf(found.passes, (pass) => lengthMs(spanOf(pass)) / 1000 / stepS),
    loaded.placeOf,
  );
  return found;
}
