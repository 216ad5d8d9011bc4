// A session sends no more than its link carries, and no more than a full recorder and what comes in
// meanwhile. The lesser of the two is not a sum along a path, but any mix of them is, and no mix is
// less. So each slot has a share θ of the first, which the subgradient method moves like a multiplier.
import { lengthMs } from '@isoflux/core';
import { acquiredGbit, inflowGbit, steadyGbit } from '../model/recorder.js';
import { candidateIn, capacityGbit, type SchedulingModel } from '../model/scheduling-model.js';
import type { ArcWeights } from './lattice.js';

/** The step of θ, as a multiple of the iteration's step. */
const CEILING_GAIN = 0.5;

interface Ceiling {
  slot: number;
  /** The most that is on board at the start, with the slot's images. */
  gbit: number;
  gbitPerMs: number;
  slotMs: number;
  /** θ. */
  linkShare: number;
  /** The value of a gigabit, before θ is applied. */
  unitValue: number;
  /** By how much the last iteration's session was below the ceiling, as a share of the larger. */
  slack: number;
}

export class RecorderCeilings {
  /** Only the slots that can carry more than their ceiling have one. */
  private readonly bySlot: (Ceiling | undefined)[];
  private readonly all: Ceiling[];

  /** `stepMs` is 0 with whole passes. */
  constructor(
    { slots, window }: SchedulingModel,
    private readonly stepMs: number,
  ) {
    this.bySlot = slots.map((slot, index) => {
      const { recorder } = slot.satellite;
      if (!recorder) return undefined;
      const linkGbit = capacityGbit(candidateIn(slot));
      if (linkGbit <= recorder.capacityGbit) return undefined;
      const gbit = Math.min(
        recorder.capacityGbit + acquiredGbit(recorder, slot.startMs, slot.endMs),
        recorder.initialGbit + inflowGbit(recorder, window.startMs, slot.endMs),
      );
      const gbitPerMs = steadyGbit(recorder, 1);
      const slotMs = lengthMs(slot);
      const linkShare = stepMs ? 0.5 : Number(linkGbit < gbit + gbitPerMs * slotMs);
      return { slot: index, gbit, gbitPerMs, slotMs, linkShare, unitValue: 0, slack: 0 };
    });
    this.all = this.bySlot.filter((ceiling) => ceiling !== undefined);
  }

  get count(): number {
    return this.all.length;
  }

  /** Moves the share 1 − θ of each slot's value from its link to its ceiling. */
  writeWeights({ perGbit, perSession, perCell }: ArcWeights): void {
    for (const ceiling of this.all) {
      const { slot, gbit, gbitPerMs, slotMs, linkShare } = ceiling;
      ceiling.unitValue = perGbit[slot];
      const value = perGbit[slot] * (1 - linkShare);
      perGbit[slot] *= linkShare;
      perSession[slot] -= value * (gbit + (this.stepMs ? 0 : gbitPerMs * slotMs));
      perCell[slot] -= value * gbitPerMs * this.stepMs;
    }
  }

  /** Notes a session of the solution, and gives the data that it counts for. */
  take(slot: number, linkGbit: number, durationMs: number): number {
    const ceiling = this.bySlot[slot];
    if (!ceiling) return linkGbit;
    const mostGbit = ceiling.gbit + ceiling.gbitPerMs * durationMs;
    ceiling.slack = (mostGbit - linkGbit) / (Math.max(mostGbit, linkGbit) || 1);
    return ceiling.linkShare * linkGbit + (1 - ceiling.linkShare) * mostGbit;
  }

  /** About what the best session of a slot is worth. */
  worth(slot: number, perGbit: number, linkGbit: number): number {
    const ceiling = this.bySlot[slot];
    return ceiling ? ceiling.unitValue * Math.min(linkGbit, ceiling.gbit) : perGbit * linkGbit;
  }

  adjust(step: number): void {
    for (const ceiling of this.all) {
      const share = ceiling.linkShare + CEILING_GAIN * step * ceiling.slack;
      ceiling.linkShare = Math.min(1, Math.max(0, share));
      ceiling.slack = 0;
    }
  }
}
