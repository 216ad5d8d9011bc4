// The sessions of an earlier plan, moved with their passes.
import { intersection, lookUp, overlaps, type TimeWindow } from '@isoflux/core';
import { toWindow } from '@isoflux/input';
import type { KeptSession } from '@isoflux/schedule';
import type { LinkedPass, Plan, PlanSession } from '../results.js';

/** An end that lay where the link closes follows that point, if it has moved this little within the pass. */
const MOST_SNAP_MS = 5000;

/** How much later the pass is now, by the first of its events that neither window cuts. */
export function passShiftMs(before: LinkedPass, after: LinkedPass): number {
  const hasPeak = ({ aos, tca, los }: LinkedPass) => aos < tca && tca < los;
  const event =
    hasPeak(before) && hasPeak(after)
      ? 'tca'
      : !before.clippedStart && !after.clippedStart
        ? 'aos'
        : !before.clippedEnd && !after.clippedEnd
          ? 'los'
          : undefined;
  return event ? Date.parse(after[event]) - Date.parse(before[event]) : 0;
}

function movedTimes(session: PlanSession, before: LinkedPass, after: LinkedPass): TimeWindow {
  const shiftMs = passShiftMs(before, after);
  const moved = (end: 'start' | 'end', wasCut: boolean) => {
    const shiftedMs = Date.parse(session[end]) + shiftMs;
    if (!before.closes.some((span) => span[end] === session[end])) return shiftedMs;
    const edgesMs = after.closes.map((span) => Date.parse(span[end]));
    // A session that the earlier window cut short runs on to the end of its link.
    const edgeMs = wasCut
      ? edgesMs.find((ms) => ms >= shiftedMs)
      : edgesMs.find((ms) => Math.abs(ms - shiftedMs) <= MOST_SNAP_MS);
    return edgeMs ?? shiftedMs;
  };
  return {
    startMs: moved('start', false),
    endMs: moved('end', before.clippedEnd && session.end === before.los),
  };
}

/** The earlier sessions that the new window holds at least in part. The rest are past, or beyond it. */
export const sessionsInWindow = ({ sessions }: Plan, window: TimeWindow): PlanSession[] =>
  sessions.filter((session) => overlaps(toWindow(session), window));

export function keptSessions(
  previous: Plan,
  passes: LinkedPass[],
  window: TimeWindow,
  freeAfterMs = Infinity,
): KeptSession[] {
  const earlier = new Map(previous.passes.map((pass) => [pass.id, pass]));
  const current = new Map(passes.map((pass) => [pass.id, pass]));
  return sessionsInWindow(previous, window).flatMap((session) => {
    const after = current.get(session.passId);
    if (!after || Date.parse(session.start) >= freeAfterMs) return [];
    const times = intersection(movedTimes(session, lookUp(earlier, session.passId), after), window);
    return times.endMs > times.startMs
      ? { passId: session.passId, antenna: session.antenna, ...times }
      : [];
  });
}
