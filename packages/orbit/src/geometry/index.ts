export { coneInterval, lowestConePeakDeg } from './cone.js';
export { EARTH_RADIUS_KM } from './earth.js';
export { limbAngleDeg, slantRangeFromElevationKm, slantRangeKm } from './slant.js';
export { daylightSpans, sunElevationDeg } from './sun.js';
export {
  createGroundTrack,
  createViewer,
  groundPoint,
  type GroundPoint,
  type View,
} from './view.js';
