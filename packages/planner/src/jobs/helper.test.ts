// The work that a helper thread takes over gives what the calling thread would.
import { expect, it } from 'vitest';
import { buildContacts } from '../contacts/contacts.js';
import { load, loadSmall, NOON, SVALBARD } from '../mission.fixture.js';
import { planMission } from '../pipeline.js';
import { sessionMargins } from '../plan/margins.js';
import { progressOf } from '../progress.js';
import { Cache } from './cache.js';
import { runPackedJob } from './run-packed.js';

/** It copies each job and its output, as a real thread's messages do. */
function copyingThread() {
  const names = [];
  return {
    names,
    async run(job) {
      names.push(job.name);
      return structuredClone(runPackedJob(structuredClone(job)));
    },
  };
}

it('has the antennas assessed there, with their warnings in the usual place', async () => {
  const loaded = load({ window: NOON });
  const helper = copyingThread();
  const helped = await planMission(loaded, {}, { helper });
  const { plan } = await planMission(loaded);
  expect(helper.names).toEqual(['assessment']);
  expect(plan.antennas[0].assessment.warnings).not.toEqual([]);
  expect(JSON.stringify(helped.plan)).toBe(JSON.stringify(plan));
  expect(helped.antennas[0].assessment).toEqual(plan.antennas[0].assessment);
});

it('refuses build errors that the array cannot have, in the same words', async () => {
  const antenna = { method: 'table1', buildErrors: { failedElements: 93 } };
  const loaded = load({ window: NOON, antenna });
  const refusal = (threads) => planMission(loaded, {}, threads).catch((error) => error);
  const alone = await refusal({});
  expect(alone.name).toBe('InputError');
  expect(await refusal({ helper: copyingThread() })).toStrictEqual(alone);
});

it('has the margins of many sessions found there, for a mixed fleet and a mount that lags', async () => {
  const loaded = loadSmall({
    window: { start: NOON.start, end: '+12h' },
    satellites: [49260, { id: 25544, radio: { frequencyGhz: 8.3 }, antenna: { rollDeg: 10 } }],
    stations: [
      { ...SVALBARD, mount: { azimuthRateDegS: 1 } },
      { name: 'Matera', latitudeDeg: 40.65, longitudeDeg: 16.7 },
    ],
  });
  const stage = { stepS: 10, progress: progressOf({}), cache: new Cache() };
  const contactSet = await buildContacts(loaded, stage);
  const contacts = Array.from({ length: 2000 }, (_, i) =>
    contactSet.contacts.at(i % contactSet.contacts.length),
  );
  expect(new Set(contacts.map(({ spacecraft }) => spacecraft)).size).toBe(2);
  const sessions = contacts.map(({ pass }, i) => ({
    startMs: pass.tcaMs - i,
    endMs: pass.tcaMs + 3000,
  }));
  const helper = copyingThread();
  const helped = await sessionMargins(contactSet, sessions, contacts, helper);
  expect(helper.names).toEqual(['margin']);
  expect(helped).toEqual(await sessionMargins(contactSet, sessions, contacts));
});
