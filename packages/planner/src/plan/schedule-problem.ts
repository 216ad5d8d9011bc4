// The mission and its rate profiles, as the scheduler's problem.
import { subtract, type TimeWindow } from '@isoflux/core';
import { toWindow } from '@isoflux/input';
import { restrictTo } from '@isoflux/linkbudget';
import { daylightSpans } from '@isoflux/orbit';
import type {
  MountPointing,
  Opportunity,
  ScheduleProblem,
  ScheduleStation,
} from '@isoflux/schedule';
import type { ContactSet } from '../contacts/contacts.js';
import { spanOf } from '../contacts/pass-geometry.js';
import { bridgeMountGaps } from '../contacts/rates.js';
import { boundedStepS, gridTimes } from '../contacts/sample-times.js';
import type { Contact } from '../contacts/samples.js';
import type { PassFigures } from '../evaluation/link-job.js';
import type { MissionStation } from '../mission/schema/mission.js';

const MOUNT_STEP_S = 2;

const hasRates = ({ mount }: MissionStation) =>
  (mount?.azimuthRateDegS ?? mount?.elevationRateDegS) !== undefined;

function mountPointing(contact: Contact): MountPointing | undefined {
  const { mountPath, station, pass } = contact;
  if (!mountPath || !hasRates(station)) return undefined;
  const timesMs = gridTimes(spanOf(pass), boundedStepS(contact, MOUNT_STEP_S));
  const positions = timesMs.map((timeMs) => mountPath.positionAt(timeMs));
  return {
    timesMs,
    azimuthDeg: Float32Array.from(positions, ({ azimuthDeg }) => azimuthDeg),
    elevationDeg: Float32Array.from(positions, ({ elevationDeg }) => elevationDeg),
  };
}

function opportunity(contact: Contact, figures: PassFigures, coneOnly: boolean): Opportunity {
  const { shortfallDb } = figures.findings;
  const profile = bridgeMountGaps(contact, figures.profile);
  const { pass, cone, blocked, satellitePointing } = contact;
  const { edgesMs, ratesMbps } = coneOnly ? restrictTo(profile, cone ? [cone] : []) : profile;
  return {
    passId: pass.id,
    noradId: pass.noradId,
    station: pass.station,
    edgesMs,
    ratesMbps,
    blockedBy: blocked?.blockedBy ?? (coneOnly && !cone ? 'outside-cone' : undefined),
    blockedMessage: blocked?.blockedMessage,
    shortfallDb: shortfallDb > 0 ? shortfallDb : undefined,
    maxElevationDeg: pass.maxElevationDeg,
    satellitePointing,
    mountPointing: mountPointing(contact),
  };
}

function openHours(station: MissionStation, window: TimeWindow): ScheduleStation['hours'] {
  const { hours = 'any' } = station;
  if (hours === 'any') return undefined;
  const days = daylightSpans(station, window);
  return { only: hours, open: hours === 'day' ? days : subtract(window, days) };
}

function scheduleStation(station: MissionStation, window: TimeWindow): ScheduleStation {
  const { name, antennas, setupS, blackouts, cost, minPeakElevationDeg, mount } = station;
  const { azimuthRateDegS = Infinity, elevationRateDegS = Infinity } = mount ?? {};
  return {
    name,
    antennas,
    setupS,
    blackouts: station.enabled === false ? [window] : blackouts.map(toWindow),
    cost,
    minPeakElevationDeg,
    hours: openHours(station, window),
    mount: hasRates(station) ? { azimuthRateDegS, elevationRateDegS } : undefined,
  };
}

export function scheduleProblem(
  { loaded, contacts }: ContactSet,
  figures: PassFigures[],
): ScheduleProblem {
  const { mission, window, fleet, bookings } = loaded;
  return {
    ...mission.schedule,
    window,
    opportunities: contacts.map((contact, i) =>
      opportunity(contact, figures[i], mission.schedule.coneOnly),
    ),
    satellites: fleet,
    stations: mission.stations.map((station) => scheduleStation(station, window)),
    booked: bookings,
  };
}
