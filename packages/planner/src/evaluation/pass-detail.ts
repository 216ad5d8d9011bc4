// A closer look at one pass, computed when it is asked for.
import { InputError, lookUp, memoize } from '@isoflux/core';
import { lineItems } from '@isoflux/linkbudget';
import { LABELS, referencePatterns } from '../antennas/antennas.js';
import { findContact, type ContactSet } from '../contacts/contacts.js';
import { fineReadings } from '../contacts/fine-readings.js';
import { boundedStepS, DEFAULT_STEP_S, eachSampleTime } from '../contacts/sample-times.js';
import { readingsAt, sampleAt, samplesAt, withPattern, type Contact } from '../contacts/samples.js';
import type { PowerCurve, Study } from '../results.js';
import { patternOf } from '../spacecraft/payload/antenna-source.js';
import type { Spacecraft } from '../spacecraft/spacecraft.js';
import { passFlatness } from './flatness.js';

export function checkStep(stepS: number): number {
  if (stepS >= 0.001 && stepS <= 86_400) return stepS;
  throw new InputError('out-of-range', `expected 0.001 to 86400 seconds, found ${stepS}.`, {
    key: 'stepS',
  });
}

export function passDetails({
  contacts,
  antennas,
}: Pick<ContactSet, 'contacts' | 'antennas'>): Study['passDetail'] {
  const antennaOf = new Map(
    antennas.flatMap((antenna) => antenna.noradIds.map((id) => [id, antenna])),
  );
  const comparisonsOf = memoize(({ antenna, radio }: Spacecraft) =>
    antenna.comparisons.map(({ label, source }) => ({
      label,
      ideal: source.kind === 'design',
      pattern: patternOf(source, radio.settings.frequencyGhz),
    })),
  );

  function powerCurves(own: Contact, timesMs: number[]): PowerCurve[] {
    const curve = (
      antenna: PowerCurve['antenna'],
      label: string,
      ideal: boolean,
      contact: Contact,
    ): PowerCurve => {
      const { rippleDb, receivedRippleDb } = passFlatness(
        contact,
        fineReadings(contact, DEFAULT_STEP_S),
      );
      const receivedPowerDbm = readingsAt(contact, timesMs).map(
        ({ budget }) => budget.receivedPowerDbm,
      );
      return { antenna, label, receivedPowerDbm, rippleDb, receivedRippleDb, ideal };
    };
    const { spacecraft } = own;
    const { flatness, method } = spacecraft.antenna.settings;
    const { label, design } = lookUp(antennaOf, spacecraft.noradId);
    const shownAgainst = flatness
      ? (['table1', 'patch'] as const).filter((kind) => kind !== method)
      : [];
    return [
      curve('mission', label, design !== undefined, own),
      ...shownAgainst.map((kind) =>
        curve(kind, LABELS[kind], true, withPattern(own, referencePatterns()[kind])),
      ),
      ...comparisonsOf(spacecraft).map((other) =>
        curve('other', other.label, other.ideal, withPattern(own, other.pattern)),
      ),
    ];
  }

  return (passId, stepS) => {
    const contact = findContact(contacts, passId);
    const { spacecraft, station, mountPath, viewAt } = contact;
    const timesMs = [
      ...eachSampleTime(
        contact,
        stepS === undefined ? boundedStepS(contact, DEFAULT_STEP_S) : checkStep(stepS),
      ),
    ];
    return {
      elements: spacecraft.trajectory.elements,
      station,
      samples: samplesAt(contact, timesMs),
      powerCurves: () => powerCurves(contact, timesMs),
      sampleAt: (timeMs) => sampleAt(contact, timeMs),
      budgetAt: (timeMs) => lineItems(contact.link, sampleAt(contact, timeMs)),
      trajectory: spacecraft.trajectory,
      mountPath,
      antennaDirectionAt(timeMs) {
        const { offNadirDeg, bodyAzimuthDeg } = viewAt(timeMs);
        return spacecraft.attitude.toAntennaFrame(offNadirDeg, bodyAzimuthDeg);
      },
      ownPattern: contact.pattern,
    };
  };
}
