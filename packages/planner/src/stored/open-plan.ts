// Rebuilds the spacecraft and the links of a stored plan, so that any of its passes can be drawn again.
import { NO_GAIN_DBI, patternMetrics, turnPattern } from '@isoflux/array';
import { groupBy, lookUp, type InputError } from '@isoflux/core';
import { toWindow, type Source } from '@isoflux/input';
import { restoreTrajectory, type FoundPass } from '@isoflux/orbit';
import type { MountedAntenna } from '../antennas/antennas.js';
import { connect } from '../contacts/connect.js';
import { fineReadings } from '../contacts/fine-readings.js';
import { buildLinks } from '../contacts/links.js';
import { geometryMaker } from '../contacts/pass-geometry.js';
import { contactProfile, modeChanges } from '../contacts/rates.js';
import { DEFAULT_STEP_S } from '../contacts/sample-times.js';
import type { Contact } from '../contacts/samples.js';
import { passDetails } from '../evaluation/pass-detail.js';
import { loadContext, type ReadFile, type Tables } from '../mission/context.js';
import { spacecraftOf } from '../plan/lookups.js';
import type { AntennaSummary, Plan, PlanPass, Study } from '../results.js';
import { patternOf } from '../spacecraft/payload/antenna-source.js';
import { mergeLayers } from '../spacecraft/payload/merge.js';
import { payloadOf } from '../spacecraft/payload/payload.js';
import type { Spacecraft } from '../spacecraft/spacecraft.js';
import { restoreTables } from './inputs.js';
import { readPlan } from './read-plan.js';

export interface OpenPlanOptions {
  /** How messages name the plan. */
  file?: string;
  /** Looks for a file that an old plan names but does not hold. */
  readFile: ReadFile;
}

/** A table that was found again is the plan's own if its ripple and floor agree to this. */
const SAME_TABLE_DB = 0.01;

/** One antenna of the plan with its payload. `lost` says why that is only a stand-in, if it is. */
function reopenAntenna(
  plan: Plan,
  summary: AntennaSummary,
  tables: Tables,
  { readFile }: OpenPlanOptions,
) {
  const { radio, antenna, preset, defaults, assumptions } = spacecraftOf(plan, {
    noradId: summary.noradIds[0],
  });
  const design = summary.designIndex === null ? undefined : plan.designs[summary.designIndex];
  const designKey = `designs[${summary.designIndex}]`;
  if (design) tables.designs.set(designKey, design);
  const problems: InputError[] = [];
  const context = loadContext(readFile, () => ({}), problems, tables);
  const load = (layer: object) =>
    payloadOf(
      mergeLayers([
        { radio, antenna: design ? { ...antenna, design: designKey } : antenna, path: [] },
        { ...layer, path: [] },
      ]),
      { preset, defaults, assumptions },
      context,
    );
  const found = load({});
  const payload =
    found ?? load({ antenna: { gainDbi: NO_GAIN_DBI }, radio: { modes: 'dvb-s2', modcod: 'vcm' } });
  if (!payload || payload.antenna.source.kind === 'synthesis') throw problems[0];

  const { frequencyGhz } = radio;
  const ownPattern = patternOf(payload.antenna.source, frequencyGhz);
  const pattern = turnPattern(
    ownPattern,
    payload.attitude.toAntennaFrame,
    payload.attitude.maxTiltDeg,
  );
  const isFromDisk = typeof antenna.pattern === 'string' && plan.inputs.length === 0;
  const metrics = isFromDisk
    ? patternMetrics(pattern, summary.altitudeKm, summary.coneDeg)
    : summary.metrics;
  const differs = (['rippleDb', 'floorDbi'] as const).some(
    (key) => Math.abs(metrics[key] - summary.metrics[key]) > SAME_TABLE_DB,
  );
  const lost = !found
    ? problems[0].message
    : differs
      ? `${String(antenna.pattern)} no longer gives the pattern that the plan was made with.`
      : undefined;
  const mounted: MountedAntenna = {
    ...summary,
    pattern,
    design,
    ownPattern,
    source: payload.antenna.source,
    frequencyGhz,
  };
  return {
    mounted,
    payload: { ...payload, antenna: { ...payload.antenna, settings: antenna } },
    lost,
  };
}

const foundPass = (pass: PlanPass): FoundPass => ({
  ...pass,
  aosMs: Date.parse(pass.aos),
  tcaMs: Date.parse(pass.tca),
  losMs: Date.parse(pass.los),
});

/** Works out the azimuths and the sessions' modes, which a plan of the first release does not hold. */
function completed(plan: Plan, contacts: Contact[], lost: Set<number>): Plan {
  const contactOf = new Map(contacts.map((contact) => [contact.pass.id, contact]));
  return {
    ...plan,
    passes: plan.passes.map((pass, i) => {
      if (pass.aosAzimuthDeg !== undefined) return pass;
      const [aosAzimuthDeg, tcaAzimuthDeg, losAzimuthDeg] = [pass.aos, pass.tca, pass.los].map(
        (time) => contacts[i].viewAt(Date.parse(time)).azimuthDeg,
      );
      return { ...pass, aosAzimuthDeg, tcaAzimuthDeg, losAzimuthDeg };
    }),
    sessions: plan.sessions.map((session) => {
      if (session.modes.length > 0 || lost.has(session.noradId)) return session;
      const contact = lookUp(contactOf, session.passId);
      const profile = contactProfile(contact, fineReadings(contact, DEFAULT_STEP_S));
      return { ...session, modes: modeChanges(contact, profile, toWindow(session)) };
    }),
  };
}

/** Opens a plan.json of any release. Nothing is planned again: its figures stay as they were stored. */
export function openPlan(source: Source | object, options: OpenPlanOptions): Study {
  const { file } = options;
  const plan = readPlan(source, file);
  const tables = restoreTables(plan.inputs, file);
  const reopened = plan.antennas.map((summary) => reopenAntenna(plan, summary, tables, options));
  const payloads = new Map(
    reopened.flatMap(({ mounted, payload }) => mounted.noradIds.map((id) => [id, payload])),
  );
  const elements = new Map(plan.elements.map((set) => [set.noradId, set]));
  const fleet = plan.mission.satellites.map(({ id, name, priority }): Spacecraft => {
    const stored = plan.inputs.find(({ kind, key }) => kind === 'ephemeris' && key === String(id));
    const payload = lookUp(payloads, id);
    const trajectory = restoreTrajectory(lookUp(elements, id), stored?.content, { file });
    return {
      ...payload,
      noradId: id,
      name,
      priority,
      trajectory,
      slewRateDegS: payload.antenna.settings.slewRateDegS,
    };
  });

  const geometryOf = geometryMaker(fleet, plan.mission.stations, toWindow(plan.mission.window));
  const geometries = plan.passes.map((pass) =>
    geometryOf(foundPass(pass), pass.cone && toWindow(pass.cone)),
  );
  const antennas = reopened.map(({ mounted }) => mounted);
  const contacts = connect(
    geometries,
    antennas,
    buildLinks({ mission: plan.mission, fleet }).linkOf,
  );
  const missing = [
    ...groupBy(
      reopened.filter(({ lost }) => lost),
      ({ lost }) => lost,
    ),
  ].map(([why, alike]) => ({
    noradIds: alike.flatMap(({ mounted }) => mounted.noradIds),
    message: `The link of ${alike.flatMap(({ mounted }) => mounted.noradIds.map((id) => spacecraftOf(plan, { noradId: id }).name)).join(', ')} cannot be drawn, because this plan names a file that it does not hold. Put the file that it was made with beside the plan. What went wrong: ${why}`,
  }));
  return {
    plan: completed(plan, contacts, new Set(missing.flatMap(({ noradIds }) => noradIds))),
    antennas,
    passDetail: passDetails({ contacts, antennas }),
    ...(missing.length > 0 && { missing }),
  };
}
