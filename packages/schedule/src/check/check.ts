// The independent checker. It reads the problem and the finished schedule as a user would, and
// imports nothing from the solver but their types.
import type {
  Opportunity,
  Schedule,
  ScheduleProblem,
  ScheduleSatellite,
  Session,
} from '../problem.js';
import { ratesIn, Replay } from './replay.js';
import { mountSlewS, turnDeg } from './slews.js';

const DAY_MS = 86_400_000;
const differs = (a: number, b: number) => !(Math.abs(a - b) <= 1e-6 + 1e-9 * Math.abs(b));
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

type Flown = Session & { pass: Opportunity };

function sortedBy(sessions: Flown[], keyOf: (session: Flown) => string | number) {
  const groups = new Map<string | number, Flown[]>();
  for (const session of sessions.toSorted((a, b) => a.startMs - b.startMs)) {
    const key = keyOf(session);
    if (!groups.get(key)?.push(session)) groups.set(key, [session]);
  }
  return groups;
}

function isCovered({ startMs, endMs }: Session, spans: { startMs: number; endMs: number }[]) {
  let reachedMs = startMs;
  for (const span of spans.toSorted((a, b) => a.startMs - b.startMs))
    if (span.startMs <= reachedMs) reachedMs = Math.max(reachedMs, span.endMs);
  return reachedMs >= endMs;
}

/** Two booked sessions must stay, even if the slew between them is too long. */
const isTooSoon = (first: Flown, second: Flown, slewS: number) =>
  !(first.booked && second.booked) && second.startMs - first.endMs < slewS * 1000 - 1e-3;

function* sessionFaults(problem: ScheduleProblem, session: Flown) {
  const { startMs, endMs, antenna, pass } = session;
  const station = problem.stations.find(({ name }) => name === session.station);
  if (pass.noradId !== session.noradId || pass.station !== station?.name) {
    yield 'names another satellite or station than its pass';
    return;
  }
  if (!Number.isInteger(antenna) || antenna < 1 || antenna > station.antennas)
    yield 'has no such antenna';
  if (station.blackouts.some((out) => out.startMs < endMs && startMs < out.endMs))
    yield 'is in a blackout';
  const { perPass = 0, perMinute = 0 } = station.cost ?? {};
  if (differs(session.cost, perPass + (perMinute * (endMs - startMs)) / 60_000))
    yield 'has the wrong cost';
  if (session.booked) return;
  if ((pass.maxElevationDeg ?? 90) < (station.minPeakElevationDeg ?? -90)) yield 'peaks too low';
  if (station.hours && !isCovered(session, station.hours.open))
    yield "is outside the station's hours";
  const closes = (fromMs: number, toMs: number) =>
    ratesIn(pass, { startMs: fromMs, endMs: toMs }).every(({ gbps }) => gbps > 0);
  if (!Number.isInteger(startMs) || !Number.isInteger(endMs)) yield 'is not in whole milliseconds';
  if (endMs - startMs < Math.round(problem.minSessionS * 1000)) yield 'is too short';
  if (!closes(startMs, endMs)) yield 'has time without a link';
  if (session.kept) return;
  if (problem.wholePasses && (closes(startMs - 1, startMs) || closes(endMs, endMs + 1))) {
    yield 'is not a whole pass';
  }
  if (!(session.volumeGbit > 0)) yield 'carries no data';
}

function* antennaFaults({ stations }: ScheduleProblem, sessions: Flown[]) {
  for (const list of sortedBy(sessions, (one) => `${one.antenna} ${one.station}`).values()) {
    const { setupS = 0, mount } = stations.find(({ name }) => name === list[0].station) ?? {};
    for (let i = 1; i < list.length; i++) {
      const [first, second] = [list[i - 1], list[i]];
      const follows = `${second.passId} follows ${first.passId} on one antenna`;
      if (second.startMs - first.endMs < Math.round(setupS * 1000))
        yield `${follows} without the setup time`;
      const [from, to] = [first.pass.mountPointing, second.pass.mountPointing];
      if (!mount || !from || !to) continue;
      if (isTooSoon(first, second, mountSlewS(mount, [from, first.endMs], [to, second.startMs])))
        yield `${follows} before the dish has turned`;
    }
  }
}

function* turnFaults({ slewRateDegS }: ScheduleSatellite, own: Flown[]) {
  for (let i = 1; i < own.length && slewRateDegS !== undefined; i++) {
    const [first, second] = [own[i - 1], own[i]];
    const [from, to] = [first.pass.satellitePointing, second.pass.satellitePointing];
    if (!from || !to) continue;
    const angleDeg = turnDeg([from, first.endMs], [to, second.startMs]);
    if (isTooSoon(first, second, angleDeg / slewRateDegS))
      yield `${second.passId} follows ${first.passId} before the satellite has turned`;
  }
}

function* transmitterFaults(
  { noradId, maxTransmitSPerDay = Infinity }: ScheduleSatellite,
  own: Session[],
) {
  const msByDay = new Map<number, number>();
  for (const [i, { passId, startMs, endMs }] of own.entries()) {
    if (i > 0 && startMs < own[i - 1].endMs)
      yield `${passId} and ${own[i - 1].passId} use one satellite at once`;
    for (let fromMs = startMs; fromMs < endMs;) {
      const midnightMs = (Math.floor(fromMs / DAY_MS) + 1) * DAY_MS;
      msByDay.set(
        midnightMs,
        (msByDay.get(midnightMs) ?? 0) + Math.min(endMs, midnightMs) - fromMs,
      );
      fromMs = midnightMs;
    }
  }
  if ([...msByDay.values()].some((ms) => ms > Math.round(maxTransmitSPerDay * 1000))) {
    yield `satellite ${noradId} transmits for longer than its daily limit`;
  }
}

function* imageFaults(
  { window, maxLatencyS = Infinity }: ScheduleProblem,
  noradId: number,
  { parcels }: Replay,
  { acquisitions }: Schedule,
) {
  const reported = acquisitions.filter((one) => one.noradId === noradId);
  if (reported.length !== parcels.length) {
    yield `satellite ${noradId} takes ${parcels.length} images, and ${reported.length} are reported`;
    return;
  }
  for (const [i, { timeMs, gbit, lostGbit, deliveredMs }] of parcels.entries()) {
    const said = reported[i];
    const dueMs = timeMs + Math.round(maxLatencyS * 1000);
    const isOnTime = said.deliveredMs === null ? dueMs > window.endMs : said.deliveredMs <= dueMs;
    const isTimed =
      deliveredMs === null || said.deliveredMs === null
        ? deliveredMs === said.deliveredMs
        : Math.abs(said.deliveredMs - deliveredMs) < 1.01;
    const isSame = said.timeMs === timeMs && said.gbit === gbit;
    if (!isSame || !isTimed || differs(said.lostGbit, lostGbit) || said.late === isOnTime)
      yield `image ${i + 1} of satellite ${noradId} is misreported: it loses ${lostGbit} Gbit and arrives at ${deliveredMs}`;
  }
}

/** Plays the sessions against the recorder. */
function* dataFaults(
  problem: ScheduleProblem,
  { noradId, recorder }: ScheduleSatellite,
  own: Flown[],
  schedule: Schedule,
) {
  const { window } = problem;
  const replay = recorder && new Replay(recorder, window);
  for (const { pass, volumeGbit, startMs, endMs } of own) {
    const span = {
      startMs: Math.max(startMs, window.startMs),
      endMs: Math.min(endMs, window.endMs),
    };
    replay?.runTo(span.startMs, 0);
    let gbit = 0;
    for (const rate of ratesIn(pass, span))
      gbit +=
        replay?.runTo(rate.endMs, rate.gbps) ?? (rate.gbps * (rate.endMs - rate.startMs)) / 1000;
    if (differs(volumeGbit, gbit))
      yield `${pass.passId} claims ${volumeGbit} Gbit and sends ${gbit}`;
  }
  if (!replay) return;
  replay.runTo(window.endMs, 0);
  const { lostGbit, levelGbit } = replay;
  const history = schedule.recorders.find((one) => one.noradId === noradId);
  if (!history || differs(history.lostGbit, lostGbit) || differs(history.finalGbit, levelGbit))
    yield `the recorder of satellite ${noradId} is misreported: it loses ${lostGbit} Gbit and keeps ${levelGbit}`;
  yield* imageFaults(problem, noradId, replay, schedule);
}

function* keptFaults({ kept = [] }: ScheduleProblem, { sessions, dropped }: Schedule) {
  const byPass = new Map(sessions.map((session) => [session.passId, session]));
  const droppedIds = new Set(dropped.map(({ passId }) => passId));
  const asked = new Set(kept.map(({ passId, antenna }) => `${antenna} ${passId}`));
  for (const { passId } of kept) {
    const session = byPass.get(passId);
    if (session?.booked) continue;
    if ((session?.kept ?? false) === droppedIds.has(passId))
      yield `the earlier session of ${passId} must be either kept or dropped`;
  }
  for (const session of sessions) {
    if (session.kept && !asked.has(`${session.antenna} ${session.passId}`))
      yield `${session.passId} is marked kept, but had no session on that antenna`;
  }
}

function* totalFaults({ maxCost = Infinity }: ScheduleProblem, schedule: Schedule) {
  const { sessions, solver, acquisitions, latency } = schedule;
  if (differs(schedule.volumeGbit, total(sessions.map(({ volumeGbit }) => volumeGbit))))
    yield 'the total volume is not the sum of the sessions';
  if (differs(schedule.cost, total(sessions.map(({ cost }) => cost))))
    yield 'the total cost is not the sum of the sessions';
  if (schedule.cost > maxCost + 1e-6) yield 'the plan costs more than its budget';
  if (solver.boundGbit < solver.weightedGbit) yield 'the plan exceeds its own bound';
  if (schedule.cost < (solver.costBound ?? 0)) yield 'the plan costs less than its own bound';
  const waitsS = acquisitions
    .flatMap(({ timeMs, deliveredMs }) =>
      deliveredMs === null ? [] : (deliveredMs - timeMs) / 1000,
    )
    .sort((a, b) => a - b);
  const isAt = (valueS: number, share: number) => {
    const place = share * (waitsS.length - 1);
    const [below, above] = [Math.floor(place), Math.ceil(place)];
    return !differs(valueS, waitsS[below] * (1 - place + below) + waitsS[above] * (place - below));
  };
  const isRight = latency
    ? isAt(latency.medianS, 0.5) && isAt(latency.p95S, 0.95) && isAt(latency.worstS, 1)
    : waitsS.length === 0;
  if (!isRight) yield 'the latency is not that of the images';
}

function* bookingFaults({ booked, window }: ScheduleProblem, sessions: Session[]) {
  const due = booked.filter((one) => one.startMs < window.endMs && window.startMs < one.endMs);
  const marked = sessions.filter((session) => session.booked);
  if (marked.length !== due.length)
    yield `${marked.length} sessions are marked booked, and ${due.length} were`;
  for (const { noradId, station, antenna, startMs, endMs } of due) {
    const same = (one: Session) =>
      one.noradId === noradId &&
      one.station === station &&
      one.antenna === (antenna ?? one.antenna) &&
      one.startMs === startMs &&
      one.endMs === endMs;
    if (!marked.some(same)) yield `a booked session of satellite ${noradId} was moved or dropped`;
  }
}

/** Every way in which a schedule breaks its problem's rules or misstates its figures; none if it is sound. */
export function checkSchedule(problem: ScheduleProblem, schedule: Schedule): string[] {
  const { sessions, unbooked, solver } = schedule;
  const passes = new Map(problem.opportunities.map((pass) => [pass.passId, pass]));
  const named = [...sessions, ...unbooked].map(({ passId }) => passId);
  if (
    named.length !== passes.size ||
    new Set(named).size !== passes.size ||
    named.some((id) => !passes.has(id))
  ) {
    return ['each pass must have either one session or one reason'];
  }
  const flown = sessions.map((one) => ({ pass: passes.get(one.passId) as Opportunity, ...one }));
  const faults = [
    ...antennaFaults(problem, flown),
    ...bookingFaults(problem, sessions),
    ...keptFaults(problem, schedule),
    ...totalFaults(problem, schedule),
  ];
  for (const session of flown) {
    for (const fault of sessionFaults(problem, session)) faults.push(`${session.passId} ${fault}`);
  }
  const bySatellite = sortedBy(flown, ({ noradId }) => noradId);
  let weightedGbit = 0;
  for (const satellite of problem.satellites) {
    const own = bySatellite.get(satellite.noradId) ?? [];
    if (!satellite.broadcast)
      faults.push(...transmitterFaults(satellite, own), ...turnFaults(satellite, own));
    faults.push(...dataFaults(problem, satellite, own, schedule));
    weightedGbit += satellite.priority * total(own.map(({ volumeGbit }) => volumeGbit));
  }
  if (differs(solver.weightedGbit, weightedGbit))
    faults.push('the objective is not the weighted sum of the sessions');
  return faults;
}
