export { runPackedJob } from '@isoflux/planner';
export { drawFromTheEnd as default } from './threads/shared-drawing.js';
