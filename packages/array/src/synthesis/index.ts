export { minimizeBfgs, type Cost } from './bfgs.js';
export { groupAltitudes } from './altitudes.js';
export { defaultMaxRippleDb, SYNTHESIS_DEFAULTS, SYNTHESIS_RANGES } from './options.js';
export { searchLayout } from './layout/layout-search.js';
export { layoutProblem, type LayoutProblem } from './layout/problem.js';
export { LAYOUT_DEFAULTS } from './layout/limits.js';
export {
  floorByElements,
  paperLayoutFigures,
  type ElementCountPoint,
  type PaperLayoutFigures,
} from './layout-studies.js';
export { runPaperSwarm, type PaperVariant } from './paper.js';
export { synthesize, synthesizeForVolume, table1Pattern } from './synthesize.js';
export type { ContactSample, MissionContacts } from './costs/volume.js';
export { rippleTradeOff, type TradeOffPoint } from './trade-off.js';
export type { SynthesisOptions } from './synthesis-options.js';
