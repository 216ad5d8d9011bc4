import { CLIMATE_PRESETS } from '@isoflux/linkbudget';
import * as z from 'zod';
import {
  between,
  coordinate,
  endsAfterStart,
  flag,
  oneOf,
  positive,
  text,
  time,
  whole,
  type Clock,
} from './fields.js';

const climate = z
  .strictObject({
    preset: oneOf(CLIMATE_PRESETS).describe('Supplies what is not given here.'),
    rainRateMmH: between(0, 300).describe('R0.01: the rain rate exceeded for 0.01 % of a year.'),
    rainHeightKm: between(0, 8).describe('Above sea level.'),
    wetRefractivityPpm: between(0, 200).describe('The median Nwet.'),
    liquidWaterKgM2: between(0, 10).describe('Cloud liquid water exceeded for 5 % of a year.'),
    temperatureC: between(-80, 60).describe('Mean, at the surface.'),
    vapourDensityGM3: between(0, 35).describe('Mean, at the surface.'),
    monthlyRainMm: z.array(between(0, 5000)).length(12).describe('Normals, January first.'),
    monthlyTemperatureC: z.array(between(-80, 60)).length(12).describe('Normals, January first.'),
  })
  .partial()
  .refine((given) => !given.monthlyRainMm === !given.monthlyTemperatureC, {
    error: 'monthlyRainMm and monthlyTemperatureC go together. Give both.',
  })
  .refine((given) => !given.monthlyRainMm || given.rainRateMmH === undefined, {
    error: 'rainRateMmH and the monthly normals both set the rain rate. Keep one.',
  });

const mount = z
  .strictObject({
    azimuthDeg: z
      .tuple([between(-720, 720), between(-720, 720)])
      .describe('The least and the most. Default [-180, 450].'),
    minElevationDeg: between(-90, 90).describe('Default 0.'),
    maxElevationDeg: between(0, 180).describe('Default 90. With 180, it can fly a pass flipped.'),
    azimuthRateDegS: positive(1000),
    elevationRateDegS: positive(1000),
    park: z.strictObject({ azimuthDeg: between(-720, 720), elevationDeg: between(-90, 180) }),
  })
  .partial();

/** What a station may set for itself, or take from `stationDefaults`. */
export const stationSettings = (clock: Clock) =>
  z
    .strictObject({
      minElevationDeg: between(-5, 90).describe('The lowest usable elevation. Default 5.'),
      horizonMask: z
        .union([text, z.array(z.tuple([between(0, 360), between(-90, 90)])).min(1)])
        .describe('[azimuth, elevation] pairs in degrees, or the path of a table of them.'),
      dishDiameterM: between(0.1, 100).describe('Default 3.7, or sized from gOverTDbK.'),
      apertureEfficiency: between(0.05, 1).describe('Default 0.6.'),
      gOverTDbK: between(-20, 70).describe('In clear sky. Default: derived from the dish.'),
      systemNoiseK: between(20, 10_000).describe('In clear sky. Default 150.'),
      referenceElevationDeg: between(5, 90).describe('Where G/T and noise are quoted. Default 10.'),
      axialRatioDb: between(0, 60).describe('Of the dish. Default 1.'),
      pointingErrorDeg: between(0, 30).describe('Default: a tenth of the beamwidth.'),
      otherLossDb: between(0, 100).describe('Radome, multipath and the like. Default 0.'),
      climate: z
        .union([oneOf(CLIMATE_PRESETS), climate])
        .describe('A preset, or the values of the site. Default: a preset by latitude.'),
      antennas: whole(1, 64).describe('How many satellites it can serve at once. Default 1.'),
      setupS: between(0, 86_400).describe('Between two contacts on one antenna. Default 60.'),
      blackouts: z
        .array(z.strictObject({ start: time(clock), end: time(clock) }).check(endsAfterStart))
        .describe('When the station cannot be used.'),
      polarization: oneOf(['rhcp', 'lhcp', 'dual']).describe(
        'Default: whichever hand the satellite sends.',
      ),
      bandsGhz: z
        .array(
          z.tuple([between(0, 1000), between(0, 1000)]).refine(([low, high]) => low < high, {
            error: 'a band is [low, high]. Put the lower edge first.',
          }),
        )
        .describe('The [low, high] bands that it receives. Default: every band.'),
      mount: mount.describe('The travel and the rates of the dish. Default: it always keeps up.'),
      cost: z
        .strictObject({
          perPass: between(0, 1e9).default(0),
          perMinute: between(0, 1e9).default(0),
        })
        .describe('What a session costs, in any one currency.'),
      minPeakElevationDeg: between(0, 90).describe('Passes that peak lower are not booked.'),
      hours: oneOf(['any', 'day', 'night']).describe(
        'Book sessions only while the Sun is up, or down, at the station.',
      ),
      enabled: flag.describe(
        'With false, no session is booked here. A sweep over it shows what the station adds.',
      ),
      maskAzimuthZero: oneOf(['north', 'south']).describe(
        'Where the azimuths of a mask file start.',
      ),
      maskUnit: oneOf(['deg', 'rad']).describe('The unit of a mask file.'),
      refraction: flag.describe('Whether the pointing allows for refraction. Default true.'),
    })
    .partial();

export const stationSchema = (clock: Clock) =>
  z.strictObject({
    name: text,
    latitudeDeg: coordinate('latitude').describe('WGS-84, north-positive.'),
    longitudeDeg: coordinate('longitude').describe('WGS-84, east-positive.'),
    altitudeM: between(-500, 9000).default(0),
    ...stationSettings(clock).shape,
  });

export type StationSettings = z.output<ReturnType<typeof stationSettings>>;
export type StationEntry = z.output<ReturnType<typeof stationSchema>>;
