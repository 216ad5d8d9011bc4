import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  directFlatness,
  directGain,
  elementsOf,
  judge,
  lossDb,
  range,
  tableOf,
} from '../direct.fixture.js';
import {
  designPattern,
  rippleTradeOff,
  runPaperSwarm,
  synthesize,
  synthesizeForVolume,
  table1Pattern,
} from '../index.js';
import { minimizeBfgs } from './bfgs.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);

it("gives Table 1's pattern without making its design", () => {
  const designed = designPattern(synthesize({ method: 'table1', altitudeKm: 705 }));
  const gains = (pattern) => [0, 20, 50, 80].map((theta) => pattern.gainDbi(theta, 17));
  expect(gains(table1Pattern())).toEqual(gains(designed));
});

describe('flat designs', () => {
  it.each([
    [530, 'phased', 0.3, 2.5],
    [705, 'phased', 0.3, 2.4],
    [1000, 'phased', 0.3, 1.6],
    [705, 'in-phase', 1, 2.24],
  ])('at %d km, %s, reach %d dB and %d dBi', (altitudeKm, weights, rippleDb, floorDbi) => {
    for (const seed of [0, 2 ** 32 - 1]) {
      const design = synthesize({ altitudeKm, weights, seed });
      const direct = judge(design);
      expect(direct.rippleDb).toBeLessThanOrEqual(rippleDb);
      expect(direct.floorDbi).toBeGreaterThanOrEqual(floorDbi);
      expect(design.metrics.rippleDb).toBeCloseTo(direct.rippleDb, 2);
      expect(design.metrics.floorDbi).toBeCloseTo(direct.floorDbi, 2);
      expect(design.warnings).toEqual([]);
    }
  });

  it('meet the limit for any low orbit and seed', () => {
    const limits = fc.constantFrom(0.2, 0.25, 0.3);
    const property = fc.property(
      fc.integer({ min: 300, max: 1500 }),
      fc.nat(),
      limits,
      (altitudeKm, seed, maxRippleDb) => {
        expect(judge(synthesize({ altitudeKm, seed, maxRippleDb })).rippleDb).toBeLessThanOrEqual(
          maxRippleDb,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 6 });
  });

  it.each([
    { altitudeKm: 705, rings: 7, spacingWavelengths: 0.45, coneDeg: 80 },
    // The polish once stalled here, just over the limit, when it was restarted on a kink.
    { altitudeKm: 35786, coneDeg: 17 },
  ])('meet it for %j', (options) => {
    const design = synthesize(options);
    expect(judge(design).rippleDb).toBeLessThanOrEqual(0.3);
    expect(design.warnings).toEqual([]);
  });

  // The in-phase problem is convex; these optima are SciPy's.
  it.each([
    [705, 2.34],
    [1000, 1.77],
  ])('in phase at %d km reach the true optimum', (altitudeKm, floorDbi) => {
    const { metrics, rings } = synthesize({ altitudeKm, weights: 'in-phase' });
    expect(Math.abs(metrics.floorDbi - floorDbi)).toBeLessThan(0.01);
    expect(rings.filter(({ phaseDeg }) => phaseDeg !== 0 && phaseDeg !== 180)).toEqual([]);
  });

  it('give the flattest design there is, and say so, when the limit is out of reach', () => {
    const design = synthesize({ altitudeKm: 705, weights: 'in-phase', maxRippleDb: 0.1 });
    expect(Math.abs(design.metrics.rippleDb - 0.18)).toBeLessThan(0.01);
    expect(codes(design)).toEqual(['ripple-limit-not-met']);
    expect(design.warnings[0].message).toContain(design.metrics.rippleDb.toFixed(3));
  });

  it('hold the limit over a band', () => {
    const design = synthesize({ altitudeKm: 705, bandGhz: [8.025, 8.175], maxRippleDb: 0.35 });
    const plain = synthesize({ altitudeKm: 705, maxRippleDb: 0.35 });
    for (const atGhz of [8.025, 8.06, 8.175])
      expect(judge(design, atGhz / 8.1).rippleDb).toBeLessThanOrEqual(0.35);
    expect(judge(plain, 8.175 / 8.1).rippleDb).toBeGreaterThan(0.4);
  });

  it('flatten a tabulated element, and say where its table ends', () => {
    const element = tableOf((theta) => 7 - theta / 8, range(0, 70, 10));
    const design = synthesize({ altitudeKm: 705, element });
    const gain = directGain(elementsOf(design.rings), (theta) => 10 ** (-Math.min(theta, 70) / 80));
    expect(directFlatness(gain, 705).rippleDb).toBeLessThanOrEqual(0.3);
    expect(directFlatness(gain, 705).floorDbi).toBeCloseTo(design.metrics.floorDbi, 2);
    expect(codes(design)).toEqual(['element-table-ends']);
    expect(designPattern(design).covers(71, 0)).toBe(false);
  });

  it('repeat exactly, and are plain data', () => {
    const run = (seed) => synthesize({ altitudeKm: 600, weights: 'in-phase', seed });
    expect(JSON.parse(JSON.stringify(run(3)))).toEqual(run(3));
    expect(run(4).costHistory).not.toEqual(run(3).costHistory);
  });

  it('trade ripple for floor, with phases never worse than without', () => {
    const points = rippleTradeOff(synthesize({ altitudeKm: 705, rings: 2, weights: 'in-phase' }));
    const [signed, phased] = ['in-phase', 'phased'].map((kind) =>
      points.filter(({ weights }) => weights === kind),
    );
    for (const front of [signed, phased]) {
      expect(front.length).toBeGreaterThan(3);
      front
        .slice(1)
        .forEach((point, i) => expect(point.floorDbi).toBeGreaterThan(front[i].floorDbi - 0.01));
    }
    const atOneDb = (front) => front.findLast(({ rippleDb }) => rippleDb <= 1).floorDbi;
    expect(atOneDb(phased)).toBeGreaterThan(atOneDb(signed) - 0.01);
  });

  it('are polished by a descent that crosses kinks', () => {
    // Nesterov's nonsmooth Rosenbrock function, least at (1, 1).
    const cost = ([x, y], gradient) => {
      const sign = Math.sign(y - 2 * x * x + 1);
      gradient.set([(x - 1) / 2 - 4 * x * sign, sign]);
      return (x - 1) ** 2 / 4 + Math.abs(y - 2 * x * x + 1);
    };
    expect(minimizeBfgs(cost, Float64Array.of(-0.7, 0.4), 500).cost).toBeLessThan(1e-4);
  });
});

describe("the paper's method", () => {
  const paper = { altitudeKm: 1000, method: 'paper' };

  it('costs Table 1 as NumPy does, with each weight on its own zone', () => {
    const cost = (more) => synthesize({ ...paper, method: 'table1', ...more }).costHistory[0];
    expect(cost()).toBeCloseTo(0.243, 3);
    const [inside, outside] = [cost({ sidelobeWeight: 0 }), cost({ shapeWeight: 0 })];
    expect(cost({ shapeWeight: 2, sidelobeWeight: 5 })).toBeCloseTo(2 * inside + 5 * outside, 3);
    expect(inside).toBeGreaterThan(outside);
  });

  it('reaches one of the two optima that pyswarms finds', () => {
    for (const seed of [1, 2, 3]) {
      const { costHistory, weights } = synthesize({ ...paper, seed });
      expect([costHistory.length, weights]).toEqual([151, 'in-phase']);
      expect(['0.139', '0.153']).toContain(costHistory[150].toFixed(3));
    }
  });

  it('warns of the null that it leaves in the cone', () => {
    expect(codes(synthesize(paper))).toEqual(['null-in-cone']);
  });

  it('runs with a variable for each element', () => {
    const { position, costHistory } = runPaperSwarm(paper, { variables: 'elements' });
    expect(position).toHaveLength(93);
    expect(costHistory[150]).toBeLessThan(0.7 * costHistory[0]);
  });
});

describe('designs for volume', () => {
  const samples = range(0, 63.5, 0.1).map((offNadirDeg, i) => ({
    offNadirDeg,
    azimuthDeg: 137.5 * i - 5000,
    durationS: 1 + 10 ** (lossDb(offNadirDeg, 705) / 5) / 10,
    esn0At0DbiDb: 14 - lossDb(offNadirDeg, 705),
  }));
  const rateMbps = (esn0Db) =>
    Math.min(440, 40 * Math.floor(2.5 * Math.log2(1 + 10 ** (esn0Db / 10))));
  const volumeGbit = ({ rings }) => {
    const gain = directGain(elementsOf(rings));
    const rateOf = (at) => rateMbps(at.esn0At0DbiDb + gain(at.offNadirDeg, at.azimuthDeg));
    return samples.reduce((sum, at) => sum + (at.durationS * rateOf(at)) / 1000, 0);
  };

  it('downlink more than the flat design, and more still with no limit', () => {
    const free = synthesizeForVolume({ altitudeKm: 705 }, { samples, rateMbps });
    const held = synthesizeForVolume({ altitudeKm: 705, maxRippleDb: 0.3 }, { samples, rateMbps });
    expect(judge(held).rippleDb).toBeLessThanOrEqual(0.3);
    expect(volumeGbit(held)).toBeGreaterThan(volumeGbit(synthesize({ altitudeKm: 705 })));
    expect(volumeGbit(free)).toBeGreaterThan(volumeGbit(held));
    expect(10 ** (-free.polishedCost / 10) / volumeGbit(free)).toBeCloseTo(1, 1);
    expect(free.method).toBe('volume');
  });

  it('leave no null where the passes happen not to go', () => {
    const low = samples.filter(({ offNadirDeg }) => offNadirDeg > 15);
    const design = synthesizeForVolume({ altitudeKm: 705 }, { samples: low, rateMbps });
    expect(judge(design).floorDbi).toBeGreaterThan(-15);
  });

  it('are refused where nothing could be downlinked', () => {
    for (const mission of [
      { samples: [], rateMbps },
      { samples, rateMbps: () => 0 },
    ])
      expect(() => synthesizeForVolume({ altitudeKm: 705 }, mission)).toThrow(/no volume/);
  });
});

it.each([
  [{ altitudeKm: 1000, coneDeg: 120 }, /coneDeg: .*limb is 59\.82°.*119\.6° or less/],
  [{ altitudeKm: undefined }, /altitudeKm: expected a number/],
  [{ altitudeKm: NaN }, /altitudeKm: .*found NaN/],
  [{ rings: 33 }, /rings: expected a whole number from 1 to 32/],
  [{ rings: 32, spacingWavelengths: 2 }, /20 wavelengths in radius/],
  [{ seed: 1.5 }, /seed/],
  [{ method: 'best' }, /flat, paper, table1/],
  [{ method: 'table1', rings: 4 }, /5 rings, not 4/],
  [{ method: 'paper', bandGhz: [8, 8.2] }, /flat method/],
  [{ bandGhz: [8025, 8400] }, /in GHz/],
  [{ robustTo: { failedElements: 93 } }, /fewer than the array's 93/],
  [{ robustTo: { phaseRmsDeg: 2 }, rings: 11 }, /fewer or closer rings/],
  [{ element: tableOf(() => 0, [0, 45]) }, /cone's edge at 50°/],
])('refuses %j', (options, message) => {
  expect(() => synthesize({ altitudeKm: 705, ...options })).toThrow(message);
});
