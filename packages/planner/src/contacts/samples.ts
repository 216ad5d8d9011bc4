import type { Direction, Pattern } from '@isoflux/array';
import type { Alignment, Budget, Link } from '@isoflux/linkbudget';
import type { View } from '@isoflux/orbit';
import type { LinkSample } from '../results.js';
import type { Availability } from './availability.js';
import type { PassGeometry } from './pass-geometry.js';

/** A pass with the antenna and the link that serve it. */
export interface Contact extends PassGeometry, Availability {
  link: Link;
  /** In the antenna's own frame. The spacecraft's attitude law turns directions into it. */
  pattern: Pattern;
  /** Whether the polarization is the one that the pattern gives, and not the radio's. */
  polarizedByPattern: boolean;
  /** The altitude for which the antenna is meant. */
  designAltitudeKm: number;
}

/** The same contact with another antenna in the place of its own. */
export const withPattern = (contact: Contact, pattern: Pattern): Contact => ({
  ...contact,
  pattern,
  polarizedByPattern: true,
});

function alignmentOf(contact: Contact, toStation: Direction, timeMs: number): Alignment {
  const { pattern, polarizedByPattern, spacecraft, station, mountPath } = contact;
  const wave = polarizedByPattern
    ? pattern.polarizationAt?.(toStation.offNadirDeg, toStation.azimuthDeg)
    : undefined;
  const { polarization } = spacecraft.radio.settings;
  const sent = wave?.hand ?? polarization;
  const taken = station.polarization ?? polarization;
  return {
    offBoresightDeg: toStation.offNadirDeg,
    axialRatioDb: wave?.axialRatioDb,
    oppositeHands: (sent === 'rhcp' && taken === 'lhcp') || (sent === 'lhcp' && taken === 'rhcp'),
    trackingErrorDeg: mountPath?.errorDegAt(timeMs),
  };
}

/** One instant of a contact. It holds what a `LinkSample` does, without the work of copying it flat. */
export interface Reading {
  timeMs: number;
  esn0Db: number;
  inCone: boolean;
  /** Whether the antenna's pattern is known in the station's direction. */
  isCovered: boolean;
  view: View;
  budget: Budget;
}

/** The geometry at an instant, and the budget in the station's direction from the antenna. */
export function readingAt(contact: Contact, timeMs: number): Reading {
  const { viewAt, spacecraft, link, pattern } = contact;
  const view = viewAt(timeMs);
  const toStation = spacecraft.attitude.toAntennaFrame(view.offNadirDeg, view.bodyAzimuthDeg);
  const gainDbi = pattern.gainDbi(toStation.offNadirDeg, toStation.azimuthDeg);
  const budget = link.budget(view, gainDbi, alignmentOf(contact, toStation, timeMs));
  return {
    timeMs,
    esn0Db: budget.esn0Db,
    inCone: view.offNadirDeg <= spacecraft.antenna.settings.coneDeg / 2,
    isCovered: pattern.covers(toStation.offNadirDeg, toStation.azimuthDeg),
    view,
    budget,
  };
}

export const readingsAt = (contact: Contact, timesMs: number[]): Reading[] =>
  timesMs.map((timeMs) => readingAt(contact, timeMs));

/** A reading as results give it. It has no mode where the contact cannot be used. */
export function sampleOf(
  { pass, usable }: Contact,
  { timeMs, inCone, view, budget }: Reading,
): LinkSample {
  const isUsable =
    usable?.some(({ startMs, endMs }) => startMs <= timeMs && timeMs <= endMs) ?? true;
  return {
    passId: pass.id,
    timeMs,
    azimuthDeg: view.azimuthDeg,
    elevationDeg: view.elevationDeg,
    rangeKm: view.rangeKm,
    rangeEq1Km: view.rangeEq1Km,
    rangeRateKmS: view.rangeRateKmS,
    offNadirDeg: view.offNadirDeg,
    bodyAzimuthDeg: view.bodyAzimuthDeg,
    inCone,
    // The fields are copied one by one, since a spread would take as long as SGP4 does.
    txGainDbi: budget.txGainDbi,
    eirpDbw: budget.eirpDbw,
    pathLossDb: budget.pathLossDb,
    gasDb: budget.gasDb,
    rainDb: budget.rainDb,
    cloudDb: budget.cloudDb,
    scintillationDb: budget.scintillationDb,
    atmosphereDb: budget.atmosphereDb,
    polarizationDb: budget.polarizationDb,
    receivedPowerDbm: budget.receivedPowerDbm,
    systemNoiseK: budget.systemNoiseK,
    cn0DbHz: budget.cn0DbHz,
    esn0Db: budget.esn0Db,
    ebn0Db: budget.ebn0Db,
    marginDb: budget.marginDb,
    modcod: isUsable ? budget.modcod : null,
    rateMbps: isUsable ? budget.rateMbps : 0,
    dopplerHz: budget.dopplerHz,
    dopplerRateHzS: budget.dopplerRateHzS,
    pfdDbwM2: budget.pfdDbwM2,
    pfdMarginDb: budget.pfdMarginDb,
    outOfRange: budget.outOfRange,
    trackingLossDb: budget.trackingLossDb,
  };
}

export const sampleAt = (contact: Contact, timeMs: number): LinkSample =>
  sampleOf(contact, readingAt(contact, timeMs));

export const samplesAt = (contact: Contact, timesMs: number[]): LinkSample[] =>
  timesMs.map((timeMs) => sampleAt(contact, timeMs));
