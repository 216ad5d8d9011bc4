// The subgradient method (Held, Wolfe and Crowder, 1974) with a geometrically falling step. It
// lowers the bound, and keeps the sessions of its last iterations as candidates for the integer
// program.
import { clamp } from '@isoflux/core';
import { cores } from '../heuristics/variants.js';
import {
  candidateIn,
  distinct,
  type Candidate,
  type SchedulingModel,
} from '../model/scheduling-model.js';
import { Relaxation } from './relaxation.js';
import { TerminalEstimate } from './terminal-estimate.js';

/** The number of iterations is what visits this many lattice points, within the limits below. */
const POINT_BUDGET = 6e7;
const MOST_ITERATIONS = 400;
/** The share of the iterations that only move the multipliers. The rest also propose sessions. */
const WARM_UP = 0.7;

interface Run {
  fewestIterations: number;
  firstStep: number;
  lastStep: number;
  /**
   * How many iterations propose sessions, for each antenna of the largest station. One iteration
   * fills only one antenna.
   */
  proposals: number;
}

const LONG_RUN: Run = { fewestIterations: 80, firstStep: 0.5, lastStep: 0.01, proposals: 8 };
/**
 * The run for a large problem whose multipliers settle quickly. Its iterations are counted for each
 * antenna of the largest station. Its steps vary less, because a short run cannot recover from a
 * large first step, and would waste its last iterations on tiny ones.
 */
const SHORT_RUN: Run = { fewestIterations: 32, firstStep: 0.3, lastStep: 0.04, proposals: 5 };

export class SubgradientMethod {
  readonly terminalEstimate: TerminalEstimate;
  private readonly relaxation: Relaxation;
  private readonly proposed: Candidate[][] = [];
  private readonly run: Run;
  private readonly iterations: number;
  private readonly proposals: number;
  /** From 0 to 1. */
  progress = 0;

  constructor(private readonly model: SchedulingModel) {
    this.relaxation = new Relaxation(model);
    const antennas = Math.max(...model.pools.map(({ station }) => station.antennas));
    const fewest = Math.min(
      LONG_RUN.fewestIterations,
      this.relaxation.settlesQuickly ? SHORT_RUN.fewestIterations * antennas : Infinity,
    );
    this.iterations = clamp(POINT_BUDGET / this.relaxation.work, fewest, MOST_ITERATIONS);
    this.run = this.iterations < LONG_RUN.fewestIterations ? SHORT_RUN : LONG_RUN;
    this.proposals = this.run.proposals * antennas;
    this.terminalEstimate = new TerminalEstimate(
      this.relaxation.satellites,
      this.relaxation.budget,
    );
  }

  /**
   * Runs one iteration and returns its bound. `atLeast` skips ahead to that progress when time is
   * short.
   */
  advance(atLeast: number): number {
    const { relaxation, proposed } = this;
    const bound = relaxation.solve();
    const { firstStep, lastStep } = this.run;
    relaxation.adjust(firstStep * (lastStep / firstStep) ** this.progress);
    this.progress = Math.min(1, Math.max(atLeast, this.progress + 1 / this.iterations));
    const settled = (this.progress - WARM_UP) / (1 - WARM_UP);
    if (settled > 0) this.terminalEstimate.record();
    if (settled * this.proposals >= proposed.length + 1 - 1e-9)
      proposed.push(relaxation.proposals());
    return bound;
  }

  /** The candidate sessions, in order of their slots' starts. */
  candidates(): Candidate[] {
    const { slots, wholePasses, minSessionMs } = this.model;
    const proposals = distinct(this.proposed.toReversed().flat());
    // The relaxation takes or leaves a stretch of one rate whole, so shorter sessions are added to
    // use up a day's limit.
    const underLimits = proposals
      .filter(({ slot }) => !wholePasses && slot.satellite.maxTransmitSPerDay !== undefined)
      .flatMap((one) => [candidateIn(one.slot), ...cores(one, minSessionMs)]);
    // With many antennas, the iterations do not propose every pass that there is room for.
    const roomy = slots
      .filter(({ pool }) => pool.antennas.length > 2)
      .map((slot) => candidateIn(slot));
    return distinct([...proposals, ...underLimits, ...roomy]).sort(
      (a, b) => a.slot.startMs - b.slot.startMs,
    );
  }
}
