// How flat the received power is inside the cone, and why it is not flatter.
import { highestBy, lookUp, lowestBy, median, peakToPeak } from '@isoflux/core';
import { toInterval } from '@isoflux/input';
import { slantRangeKm } from '@isoflux/orbit';
import type { Contact, Reading } from '../contacts/samples.js';
import type { Flatness, LinkedPass, PassFlatness, RippleCauses } from '../results.js';

/** What a real orbit and the Earth's shape may add to the ripple that the antenna is designed for. */
export const GEOMETRY_ALLOWANCE_DB = 0.05;

const rangeRatioDb = (aKm: number, bKm: number) => 20 * Math.log10(aKm / bKm);

/** The pattern's share is the ripple that it would have on an ideal sphere. The rest of the change in path loss is the orbit's. */
function causes(strongest: Reading, weakest: Reading, altitudeKm: number): RippleCauses {
  const idealSpreadingDb = rangeRatioDb(
    slantRangeKm(weakest.view.offNadirDeg, altitudeKm),
    slantRangeKm(strongest.view.offNadirDeg, altitudeKm),
  );
  const [high, low] = [strongest.budget, weakest.budget];
  return {
    patternDb: high.txGainDbi - low.txGainDbi + idealSpreadingDb,
    orbitDb: low.pathLossDb - high.pathLossDb - idealSpreadingDb,
    atmosphereDb: low.atmosphereDb - high.atmosphereDb,
    polarizationDb: low.polarizationDb - high.polarizationDb,
  };
}

const OUTSIDE_CONE: PassFlatness = {
  inConeS: 0,
  cone: null,
  rippleDb: null,
  receivedRippleDb: null,
  rippleCauses: null,
  eq1ErrorKm: null,
  eq1ErrorDb: null,
  minReceivedDbm: null,
  maxReceivedDbm: null,
};

export function passFlatness(
  { cone, designAltitudeKm }: Contact,
  readings: Reading[],
): PassFlatness {
  if (!cone) return OUTSIDE_CONE;
  const inside = readings.filter((reading) => reading.inCone);
  const weakest = lowestBy(inside, ({ budget }) => budget.receivedPowerDbm);
  const strongest = highestBy(inside, ({ budget }) => budget.receivedPowerDbm);
  let eq1ErrorKm = 0;
  let eq1Ratio = 1;
  for (const { view } of inside) {
    const { rangeKm, rangeEq1Km } = view;
    if (rangeEq1Km === null) continue;
    eq1ErrorKm = Math.max(eq1ErrorKm, Math.abs(rangeEq1Km - rangeKm));
    eq1Ratio = Math.max(eq1Ratio, rangeEq1Km / rangeKm, rangeKm / rangeEq1Km);
  }
  return {
    inConeS: (cone.endMs - cone.startMs) / 1000,
    cone: toInterval(cone),
    rippleDb: peakToPeak(inside, ({ budget }) => budget.txGainDbi - budget.pathLossDb),
    receivedRippleDb: strongest.budget.receivedPowerDbm - weakest.budget.receivedPowerDbm,
    rippleCauses: causes(strongest, weakest, designAltitudeKm),
    eq1ErrorKm,
    eq1ErrorDb: rangeRatioDb(eq1Ratio, 1),
    minReceivedDbm: weakest.budget.receivedPowerDbm,
    maxReceivedDbm: strongest.budget.receivedPowerDbm,
  };
}

type InCone = LinkedPass & { [K in keyof PassFlatness]: NonNullable<PassFlatness[K]> };

/** The verdict over the passes of the satellites that have a limit, each against its own. */
export function judgeFlatness(passes: LinkedPass[], limitsDb: Map<number, number>): Flatness {
  const judged = passes.filter(
    (pass): pass is InCone => pass.cone !== null && limitsDb.has(pass.noradId),
  );
  const figure = <T>(work: () => T) => (judged.length > 0 ? work() : null);
  const worst = figure(() => highestBy(judged, (pass) => pass.rippleDb));
  const passesOverLimit = judged.filter(
    (pass) => pass.rippleDb > lookUp(limitsDb, pass.noradId),
  ).length;
  return {
    verdict: !worst ? 'no-pass-in-cone' : passesOverLimit > 0 ? 'not-flat' : 'flat',
    limitDb: lookUp(limitsDb, worst?.noradId ?? [...limitsDb.keys()][0]),
    passesInCone: judged.length,
    passesOverLimit,
    worstPassId: worst?.id ?? null,
    worstRippleDb: worst?.rippleDb ?? null,
    medianRippleDb: figure(() => median(judged.map((pass) => pass.rippleDb))),
    bestRippleDb: figure(() => lowestBy(judged, (pass) => pass.rippleDb).rippleDb),
    worstReceivedRippleDb: figure(
      () => highestBy(judged, (pass) => pass.receivedRippleDb).receivedRippleDb,
    ),
    spreadDb: figure(() =>
      peakToPeak(
        judged.flatMap((pass) => [pass.minReceivedDbm, pass.maxReceivedDbm]),
        (powerDbm) => powerDbm,
      ),
    ),
  };
}
