// A satellite's transmitter.
import * as z from 'zod';
import { againstAngle, between, flag, oneOf, positive, text } from './fields.js';

export const RADIO_DEFAULTS = {
  frequencyGhz: 8.1,
  powerW: 10,
  lossDb: 1.5,
  symbolRateMbaud: 100,
  rollOff: 0.25,
  modcod: 'acm',
  modes: 'dvb-s2',
  pilots: false,
  implementationLossDb: 1,
  marginDb: 3,
};

const mode = z.strictObject({
  name: text,
  bitsPerSymbol: positive(20),
  requiredEsn0Db: between(-50, 60),
});

/** The defaults are filled in only after the mission's keys and a satellite's own have been merged. */
export const radioSchema = z
  .strictObject({
    frequencyGhz: between(0.1, 50).meta({ default: RADIO_DEFAULTS.frequencyGhz }),
    powerW: positive(1e6).meta({ default: RADIO_DEFAULTS.powerW }),
    lossDb: between(0, 100).meta({
      description: 'Feed network and ohmic loss.',
      default: RADIO_DEFAULTS.lossDb,
    }),
    symbolRateMbaud: between(0.0001, 5000).meta({
      description: 'Symbols, and not coded bits.',
      default: RADIO_DEFAULTS.symbolRateMbaud,
    }),
    rollOff: between(0, 1).meta({
      description: 'The band is the symbol rate times 1 + this.',
      default: RADIO_DEFAULTS.rollOff,
    }),
    modcod: text.describe(
      'vcm (or acm, the default) for a planned sequence of modes, or one mode such as "QPSK 3/4".',
    ),
    modes: z
      .union([text, z.array(z.union([text, mode])).min(1)])
      .describe(
        'The modes that the modem has: dvb-s2 (the default), ccsds, a list, or the path of a table.',
      ),
    pilots: flag.describe('Whether DVB-S2 frames carry pilots.'),
    implementationLossDb: between(0, 30).meta({ default: RADIO_DEFAULTS.implementationLossDb }),
    marginDb: between(-30, 60).meta({
      description: 'What a mode must keep in hand to be used.',
      default: RADIO_DEFAULTS.marginDb,
    }),
    dataRateMbps: positive(1e5).describe(
      'With requiredEbn0Db, one fixed mode as a data sheet gives it.',
    ),
    requiredEbn0Db: between(-2, 60).describe('At that data rate.'),
    eirpDbw: z
      .union([between(-60, 100), againstAngle(between(-100, 100), 2)])
      .describe(
        'In place of the power and the gain: one figure, or [degrees from the axis, dBW] pairs.',
      ),
    polarization: oneOf(['rhcp', 'lhcp', 'linear']).describe(
      'Default rhcp, or what the pattern file says.',
    ),
    broadcast: flag.describe('It is always on, so any number of stations may listen at once.'),
    minModeS: between(0, 3600).describe('The least time in one mode. Default 0.'),
  })
  .partial();

export type RadioEntry = z.output<typeof radioSchema>;

/** A radio's keys with their defaults filled in. */
export type RadioSettings = RadioEntry & Required<Pick<RadioEntry, keyof typeof RADIO_DEFAULTS>>;
