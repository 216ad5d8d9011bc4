// What must be said about a mission's samples as a whole. It is gathered without keeping them.
import { highestBy, lowestBy, warning, type Warning } from '@isoflux/core';
import { isoTime } from '@isoflux/input';
import type { Contact, Reading } from '../contacts/samples.js';
import type { WorstMargin } from '../results.js';
import type { Spacecraft } from '../spacecraft/spacecraft.js';

/** A dish that loses less than this to its mount is not worth a warning. */
const NOTABLE_TRACKING_LOSS_DB = 1;

/** What some or all of the samples of one pass show. */
export interface SampleFindings {
  /** How far the best is from keeping the required margin. It is not positive if one does. */
  shortfallDb: number;
  /** The least margin under the flux-density limit, and its time. */
  pfdMarginDb: number;
  pfdTimeMs: number;
  isLow: boolean;
  isUncovered: boolean;
  isLagging: boolean;
}

export function findingsOf({ link }: Contact, readings: Reading[]): SampleFindings {
  const nearest = lowestBy(readings, ({ budget }) => budget.pfdMarginDb);
  return {
    shortfallDb: link.modcods[0].closesAtDb - highestBy(readings, ({ esn0Db }) => esn0Db).esn0Db,
    pfdMarginDb: nearest.budget.pfdMarginDb,
    pfdTimeMs: nearest.timeMs,
    isLow: readings.some(({ budget }) => budget.outOfRange),
    isUncovered: readings.some(({ isCovered }) => !isCovered),
    isLagging: readings.some(
      ({ budget }) => (budget.trackingLossDb ?? 0) > NOTABLE_TRACKING_LOSS_DB,
    ),
  };
}

export class SampleWarnings {
  /** By catalogue number, the least margin under the flux-density limit. */
  readonly fluxAtStations = new Map<number, WorstMargin>();
  private readonly shortfallsDb = new Map<Spacecraft, number>();
  private readonly passes = new Set<string>();
  private readonly low = new Set<string>();
  private readonly uncovered = new Set<string>();
  private readonly lagging = new Set<string>();
  private readonly outrun = new Set<string>();

  add({ spacecraft, pass, usable, blocked }: Contact, findings: SampleFindings): void {
    const { pfdMarginDb: marginDb, pfdTimeMs } = findings;
    if (marginDb < (this.fluxAtStations.get(pass.noradId)?.marginDb ?? Infinity))
      this.fluxAtStations.set(pass.noradId, {
        marginDb,
        passId: pass.id,
        time: isoTime(pfdTimeMs),
      });
    this.passes.add(pass.id);
    if (blocked) return;
    const leastDb = this.shortfallsDb.get(spacecraft) ?? Infinity;
    this.shortfallsDb.set(spacecraft, Math.min(leastDb, findings.shortfallDb));
    if (findings.isLow) this.low.add(pass.id);
    if (findings.isUncovered) this.uncovered.add(pass.id);
    if (findings.isLagging) this.lagging.add(pass.id);
    if (usable) this.outrun.add(pass.id);
  }

  private neverCloses(): Warning[] {
    const failing = [...this.shortfallsDb].filter(([, db]) => db > 0);
    const isEvery = failing.length === this.shortfallsDb.size;
    return (isEvery ? failing.sort(([, a], [, b]) => a - b).slice(0, 1) : failing).map(
      ([{ name, radio }, db]) => {
        const whose = isEvery ? 'The link' : `The link of ${name}`;
        const message = `${whose} never closes: at its best it is ${db.toFixed(1)} dB short of the required margin of ${radio.settings.marginDb} dB. Raise the power or G/T, or use a lower symbol rate or a more robust mode.`;
        return warning('link-never-closes', message);
      },
    );
  }

  warnings(): Warning[] {
    const of = ({ size }: Set<string>) => `In ${size} of ${this.passes.size} passes`;
    const warnings = this.neverCloses();
    if (this.low.size > 0) {
      const message = `${of(this.low)} the elevation falls below 5°, where the cloud and scintillation models do not hold. Their 5° values are used, which understates the fade; such samples have outOfRange set.`;
      warnings.push(warning('model-out-of-range', message));
    }
    if (this.uncovered.size > 0) {
      const message = `${of(this.uncovered)} the station lies beyond the antenna's gain table. The table is not extrapolated: the link gets no gain there. Extend it to use that time.`;
      warnings.push(warning('beyond-pattern', message));
    }
    if (this.lagging.size > 0) {
      const message = `${of(this.lagging)} the station's mount cannot keep the dish on the satellite, and loses over ${NOTABLE_TRACKING_LOSS_DB} dB for a time. The budget and the schedule include that loss.`;
      warnings.push(warning('mount-lags', message));
    }
    if (this.outrun.size > 0) {
      const message = `${of(this.outrun)} the satellite would have to turn faster than antenna.slewRateDegS to follow the station. That part of each pass is not used.`;
      warnings.push(warning('slew-too-slow', message));
    }
    return warnings;
  }
}
