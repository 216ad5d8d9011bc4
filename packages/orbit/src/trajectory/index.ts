export { designedElements, type DesignedOrbit } from './designed.js';
export { interpolated } from './interpolated.js';
export { isMadeUpNoradId, madeUpNoradId, parseNoradId } from './identity.js';
export { createPropagator, meanAltitudeKm, type TemeState } from './sgp4.js';
export { sgp4Trajectory, type OrbitSource } from './sgp4-trajectory.js';
export type { Trajectory } from './trajectory.js';
