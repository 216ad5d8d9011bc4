import { expect, it } from 'vitest';
import { pass, problemOf, span } from '../problems.fixture.js';
import { prepare } from '../setup/prepare.js';
import { SubgradientMethod } from './subgradient.js';

const PASS_S = 80_000;

/** One satellite that two stations see at once, for most of each day. Only one of them can serve it. */
function solved(days, satellite = {}) {
  const passes = Array.from({ length: days }, (_, day) =>
    ['A', 'B'].map((station) =>
      pass(`${station}${day}`, 1, station, [86_400 * day, 86_400 * day + PASS_S]),
    ),
  ).flat();
  const problem = problemOf(passes, {
    window: span(0, 86_400 * days),
    satellites: { 1: satellite },
  });
  const method = new SubgradientMethod(prepare(problem).model);
  const bounds = [];
  while (method.progress < 1 - 1e-9) bounds.push(method.advance(0));
  return { iterations: bounds.length, boundShare: Math.min(...bounds) / (days * PASS_S) };
}

it('gives a large problem a short run, whose bound is still true and close', () => {
  const { iterations, boundShare } = solved(300);
  expect(iterations).toBe(32);
  expect(boundShare).toBeGreaterThanOrEqual(1);
  expect(boundShare).toBeLessThan(1.02);
});

it.each([
  ['a transmit limit', { maxTransmitSPerDay: 40_000 }],
  ['a small recorder', { recorder: { capacityGbit: 100, initialGbit: 0, fillMbps: 10 } }],
])('keeps the long run for a large problem with %s', (_, satellite) => {
  expect(solved(70, satellite).iterations).toBe(80);
});
