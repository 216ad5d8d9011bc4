// The Lagrangian relaxation (Fisher, 1981). The constraints that belong to satellites move into the
// objective, each with a multiplier, and what remains is one longest path for each antenna pool.
// Any multipliers give an upper bound, and good ones also show which sessions are worth trying.
// docs/scheduler-design.md gives the formulation.
import { groupBy } from '@isoflux/core';
import {
  candidateIn,
  capacityGbit,
  type AntennaPool,
  type Candidate,
  type SchedulingModel,
} from '../model/scheduling-model.js';
import { Timetable } from '../model/timetable.js';
import { BudgetMultiplier } from './budget-multiplier.js';
import { bestPath, pathScratch, type ArcWeights, type Lattice } from './lattice.js';
import { buildNetwork, type Network } from './network.js';
import { RecorderCeilings } from './recorder-ceilings.js';
import { SatelliteMultipliers, type GridNodes } from './satellite-multipliers.js';

/** The step of π, the multiplier of one session a pass, as a multiple of the iteration's step. */
const PASS_GAIN = 0.5;
/** Updating one slot's multipliers takes about as long as visiting this many lattice points. */
const POINTS_PER_SLOT = 12;

export class Relaxation {
  readonly satellites: SatelliteMultipliers[];
  readonly budget?: BudgetMultiplier;
  /** The work of one iteration, in lattice points. */
  readonly work: number;
  private readonly network: Network;
  private readonly weights: ArcWeights;
  private readonly nodes: GridNodes;
  private readonly gbitBySlot: Float64Array;
  private readonly scratch: ReturnType<typeof pathScratch>;
  /** The slots of each pass. They share one multiplier π, which holds the pass to one session. */
  private readonly passes: number[][];
  private readonly passMultipliers: Float64Array;
  private readonly ceilings: RecorderCeilings;
  private readonly sessionsBySlot: Int32Array;
  private readonly slotGbit: Float64Array;
  private paths: { lattice: Lattice; pool: AntennaPool; sessions: [number, number][] }[] = [];

  constructor(private readonly model: SchedulingModel) {
    const { slots, window } = model;
    const network = (this.network = buildNetwork(model));
    const perSlot = () => new Float64Array(slots.length);
    const perNode = () => new Float64Array(network.nodesMs.length);
    this.weights = {
      perGbit: perSlot(),
      perSession: perSlot(),
      perCell: perSlot(),
      timeCostByNode: perNode(),
    };
    this.nodes = {
      timesMs: network.nodesMs,
      overlapMultipliers: perNode(),
      opened: new Int32Array(network.nodesMs.length),
    };
    this.gbitBySlot = perSlot();
    const sizes = [...network.lattices.values()].map(({ slot }) => slot.length);
    this.work = sizes.reduce((sum, size) => sum + size, POINTS_PER_SLOT * slots.length);
    this.scratch = pathScratch(Math.max(...sizes), slots.length);
    this.passes = [...groupBy(slots.keys(), (index) => slots[index].pass).values()];
    this.passMultipliers = new Float64Array(this.passes.length);
    this.ceilings = new RecorderCeilings(model, network.stepMs);
    this.sessionsBySlot = new Int32Array(slots.length);
    this.slotGbit = Float64Array.from(slots, (slot) => capacityGbit(candidateIn(slot)));
    const bookings = new Timetable(model);
    if (model.maxCost < Infinity)
      this.budget = new BudgetMultiplier(slots, model.maxCost - bookings.cost, network.stepMs);
    this.satellites = [...network.visits].map(
      ([satellite, visits]) =>
        new SatelliteMultipliers(bookings.timeline(satellite), visits, this.nodes, window),
    );
  }

  /** Whole passes, transmit limits and recorders smaller than a pass each make the multipliers slow. */
  get settlesQuickly(): boolean {
    return (
      !this.model.wholePasses &&
      this.ceilings.count === 0 &&
      this.satellites.every(({ days }) => days.size === 0)
    );
  }

  /**
   * Evaluates the dual function at the current multipliers. Its value is an upper bound on every
   * plan.
   */
  solve(): number {
    const { weights, nodes, gbitBySlot, network, ceilings, budget } = this;
    let bound = network.slackGbit;
    for (const multipliers of this.satellites) bound += multipliers.writeWeights(weights);
    for (let pass = 0; pass < this.passes.length; pass++) {
      bound += this.passMultipliers[pass];
      for (const slot of this.passes[pass]) weights.perSession[slot] = this.passMultipliers[pass];
    }
    weights.perCell.fill(0);
    ceilings.writeWeights(weights);
    bound += budget?.writeWeights(weights) ?? 0;
    for (const tally of [gbitBySlot, nodes.opened, this.sessionsBySlot]) tally.fill(0);
    this.paths = [...network.lattices].map(([pool, lattice]) => {
      const { value, sessions } = bestPath(lattice, weights, this.scratch);
      const copies = pool.antennas.length;
      bound += copies * value;
      for (const [first, last] of sessions) {
        const slot = lattice.slot[first];
        this.sessionsBySlot[slot] += copies;
        const durationMs =
          nodes.timesMs[lattice.toNode[last]] - nodes.timesMs[lattice.fromNode[first]];
        const linkGbit = lattice.toGbit[last] - lattice.fromGbit[first];
        gbitBySlot[slot] += copies * ceilings.take(slot, linkGbit, durationMs);
        budget?.take(slot, copies, durationMs);
        nodes.opened[lattice.fromNode[first]] += copies;
        nodes.opened[lattice.toNode[last]] -= copies;
      }
      return { pool, lattice, sessions };
    });
    return bound;
  }

  /** Moves each multiplier along its subgradient, by about `step` times its natural size. */
  adjust(step: number): void {
    const { passes, passMultipliers } = this;
    const { perGbit } = this.weights;
    for (let pass = 0; pass < passes.length; pass++) {
      const slots = passes[pass];
      let sessions = 0;
      let worth = 0;
      for (const slot of slots) sessions += this.sessionsBySlot[slot];
      if (sessions === 1 || (sessions === 0 && passMultipliers[pass] === 0)) continue;
      for (const slot of slots)
        worth = Math.max(worth, this.ceilings.worth(slot, perGbit[slot], this.slotGbit[slot]));
      // All the antennas of a pool take the same path, so they all take any pass that is on it.
      const { antennas } = this.model.slots[slots[0]].pool.station;
      const excess = Math.min(2 * antennas, sessions - 1) / Math.sqrt(antennas);
      const multiplier = passMultipliers[pass] + PASS_GAIN * step * worth * excess;
      passMultipliers[pass] = Math.max(0, multiplier);
    }
    this.ceilings.adjust(step);
    this.budget?.adjust(step);
    for (const multipliers of this.satellites) multipliers.adjust(this.gbitBySlot, step);
  }

  /** The last solution's sessions, taken off the grid so that each keeps the rules by itself. */
  proposals(): Candidate[] {
    const { nodesMs, stepMs } = this.network;
    const { slots, minSessionMs } = this.model;
    return this.paths.flatMap(({ pool, lattice, sessions }) =>
      sessions.map(([first, last]) => {
        const slot = slots[lattice.slot[first]];
        const roundedOffMs = stepMs && pool.setupMs % stepMs;
        const fromMs = Math.max(slot.startMs, nodesMs[lattice.fromNode[first]]);
        const toMs = Math.min(slot.endMs, nodesMs[lattice.toNode[last]] - roundedOffMs);
        const startMs = Math.min(fromMs, slot.endMs - minSessionMs);
        return { slot, startMs, endMs: Math.max(toMs, startMs + minSessionMs) };
      }),
    );
  }
}
