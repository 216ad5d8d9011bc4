import { BOLTZMANN_DBW_K_HZ, toDb, wavelengthM } from '@isoflux/core';
import type { Atmosphere } from './atmosphere/atmosphere.js';
import { beamwidthDeg, offAxisLossDb } from './beam.js';
import { fluxLimitFor, pfdDbwM2, pfdLimitDbwM2 } from './flux-density.js';
import { axialRatioAt, polarizationLossDb, type AxialRatio } from './polarization.js';
import {
  modcodIndexAt,
  modcodRateMbps,
  modcodTable,
  type ModcodEntry,
  type Modem,
} from './rates.js';
import type { Receiver } from './receiver.js';

export interface Radio extends Modem {
  frequencyGhz: number;
  powerW: number;
  /** Feed network and ohmic loss. */
  lossDb: number;
  axialRatioDb: AxialRatio;
  /** The power and the gain were made up to give a stated EIRP, so a budget table shows only that. */
  givenAsEirp?: boolean;
}

/** The path from the satellite to the station at one instant. */
export interface Path {
  elevationDeg: number;
  offNadirDeg: number;
  rangeKm: number;
  rangeRateKmS: number;
  rangeAccelKmS2: number;
}

/** How the two antennas face each other at one instant. */
export interface Alignment {
  /**
   * The station's angle from the transmitting antenna's own axis, by which the radio's axial ratio
   * goes. The default is the angle off nadir.
   */
  offBoresightDeg?: number;
  /** The wave's axial ratio in this direction, where a pattern gives it. It replaces the radio's. */
  axialRatioDb?: number;
  /** Whether the wave turns the other way than the one that the dish takes. */
  oppositeHands?: boolean;
  /** How far the dish's mount lags behind the satellite. */
  trackingErrorDeg?: number;
}

/** The budget at one instant. Losses are positive. */
export interface Budget {
  txGainDbi: number;
  eirpDbw: number;
  pathLossDb: number;
  gasDb: number;
  rainDb: number;
  cloudDb: number;
  scintillationDb: number;
  atmosphereDb: number;
  polarizationDb: number;
  receivedPowerDbm: number;
  systemNoiseK: number;
  cn0DbHz: number;
  esn0Db: number;
  /** This and the margin refer to the most robust mode where none closes. */
  ebn0Db: number;
  marginDb: number;
  /** The fastest mode that keeps the required margin; null where none does. */
  modcod: string | null;
  rateMbps: number;
  dopplerHz: number;
  dopplerRateHzS: number;
  pfdDbwM2: number;
  /** Negative where the flux density is over its limit, and infinite in a band with no known limit. */
  pfdMarginDb: number;
  /** Whether a propagation model was used outside its range. */
  outOfRange: boolean;
  /** What the dish loses where its mount cannot keep up with the satellite. */
  trackingLossDb?: number;
}

/** One radio and one station. */
export interface Link {
  radio: Radio;
  receiver: Receiver;
  /** The modes worth using, slowest first. */
  modcods: ModcodEntry[];
  /** The same table as `modcods`, under its first name. */
  ladder: ModcodEntry[];
  budget(path: Path, txGainDbi: number, alignment?: Alignment): Budget;
}

/** A pattern null counts as this, so that no result is infinite. */
const LOWEST_GAIN_DBI = -100;
/** However a quoted G/T is split, this share of its noise is the receiver's own. */
const LEAST_RECEIVER_SHARE = 0.1;

/** C/N₀ = EIRP − FSPL − losses + G/T − 10·log k, with FSPL = 20·log(4πd/λ). */
export function createLink(radio: Radio, receiver: Receiver, atmosphere: Atmosphere): Link {
  const modcods = modcodTable(radio);
  if (modcods.length === 0)
    throw new RangeError('A radio needs at least one mode that carries data.');
  const wavelengthKm = wavelengthM(radio.frequencyGhz) / 1000;
  const feedDbw = toDb(radio.powerW) - radio.lossDb;
  const receiveDb = receiver.dishGainDbi - receiver.pointingLossDb - receiver.otherLossDb;
  const dishBeamwidthDeg = beamwidthDeg(receiver.dishDiameterM, radio.frequencyGhz);
  const fluxLimit = fluxLimitFor(radio);
  // Flux density spreads with range as the path loss does, so the two differ by a constant.
  const fluxOffsetDb = pfdDbwM2(
    0,
    wavelengthKm / (4 * Math.PI),
    radio.symbolRateMbaud,
    fluxLimit?.referenceBandwidthHz,
  );
  const symbolRateDbHz = toDb(radio.symbolRateMbaud * 1e6);
  const bitsPerSymbolDb = modcods.map(({ mode }) => toDb(mode.bitsPerSymbol));
  // The quoted noise includes the clear sky at the reference elevation; only the change is added.
  const receiverNoiseK = Math.max(
    receiver.systemNoiseK - atmosphere.clearSkyNoiseK(receiver.referenceElevationDeg),
    receiver.systemNoiseK * LEAST_RECEIVER_SHARE,
  );

  function budget(path: Path, gainDbi: number, alignment: Alignment = {}): Budget {
    const txGainDbi = Math.max(gainDbi, LOWEST_GAIN_DBI);
    const eirpDbw = feedDbw + txGainDbi;
    const pathLossDb = 2 * toDb((4 * Math.PI * path.rangeKm) / wavelengthKm);
    const air = atmosphere.at(path.elevationDeg);
    const polarizationDb = polarizationLossDb(
      alignment.axialRatioDb ??
        axialRatioAt(radio.axialRatioDb, alignment.offBoresightDeg ?? path.offNadirDeg),
      receiver.axialRatioDb,
      alignment.oppositeHands,
    );
    const trackingLossDb = offAxisLossDb(alignment.trackingErrorDeg ?? 0, dishBeamwidthDeg);
    const receivedDbw =
      eirpDbw - pathLossDb - air.totalDb - polarizationDb + receiveDb - trackingLossDb;
    const systemNoiseK = receiverNoiseK + air.skyNoiseK;
    const cn0DbHz = receivedDbw - toDb(systemNoiseK) - BOLTZMANN_DBW_K_HZ;
    const esn0Db = cn0DbHz - symbolRateDbHz;
    const index = modcodIndexAt(modcods, esn0Db);
    const { mode } = modcods[Math.max(index, 0)];
    const fluxDbwM2 = eirpDbw - pathLossDb + fluxOffsetDb;
    return {
      txGainDbi,
      eirpDbw,
      pathLossDb,
      gasDb: air.gasDb,
      rainDb: air.rainDb,
      cloudDb: air.cloudDb,
      scintillationDb: air.scintillationDb,
      atmosphereDb: air.totalDb,
      polarizationDb,
      receivedPowerDbm: receivedDbw + 30,
      systemNoiseK,
      cn0DbHz,
      esn0Db,
      ebn0Db: esn0Db - bitsPerSymbolDb[Math.max(index, 0)],
      marginDb: esn0Db - radio.implementationLossDb - mode.requiredEsn0Db,
      modcod: index < 0 ? null : mode.name,
      rateMbps: modcodRateMbps(modcods, index),
      dopplerHz: -path.rangeRateKmS / wavelengthKm,
      dopplerRateHzS: -path.rangeAccelKmS2 / wavelengthKm,
      pfdDbwM2: fluxDbwM2,
      pfdMarginDb: fluxLimit ? pfdLimitDbwM2(fluxLimit, path.elevationDeg) - fluxDbwM2 : Infinity,
      outOfRange: air.outOfRange,
      trackingLossDb,
    };
  }
  return { radio, receiver, ladder: modcods, budget, modcods };
}
