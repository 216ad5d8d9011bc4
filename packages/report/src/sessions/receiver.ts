import { printable } from '@isoflux/core';
import type { PlanSession } from '@isoflux/planner';
import { count } from '../format.js';

/** How the receiver is tuned for a session, as in "7.812 GHz, RHCP, 15 Mbaud". */
export function describeTuning({
  frequencyGhz,
  polarization,
  symbolRateMbaud,
}: PlanSession): string {
  const hand = polarization === 'linear' ? polarization : polarization.toUpperCase();
  return `${frequencyGhz} GHz, ${hand}, ${Number(symbolRateMbaud.toPrecision(7))} Mbaud`;
}

/** The session's one mode, or how often a VCM sequence changes. Empty if the plan does not say. */
export function describeModes({ modes = [] }: Partial<PlanSession>): string {
  const used = modes.map(({ modcod }) => modcod).filter((modcod) => modcod !== null);
  if (used.every((modcod) => modcod === used[0])) return printable(used.at(0) ?? '');
  return `VCM with ${count(modes.length - 1, 'change')}`;
}
