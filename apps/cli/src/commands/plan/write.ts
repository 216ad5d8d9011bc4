// The files of a new plan. This is loaded only once the plan is made, so that planning starts sooner.
import type { Study } from '@isoflux/planner';
import { planFiles } from '@isoflux/report/plan';
import type { Tinypool } from 'tinypool';
import { writePlanWith } from '../../io/write-plan.js';
import { showProgress } from '../../terminal/terminal.js';
import { drawTogether } from '../../threads/shared-drawing.js';
import type { PlanFlags } from './flags.js';

/** About how many files a plan has besides its pass charts; only the progress bar uses it. */
const OTHER_FILES = 12;

export function writeStudy(study: Study, flags: PlanFlags, second?: Tinypool): Promise<void> {
  const files = second ? drawTogether(study, flags, second) : planFiles(study, flags);
  const expected = Math.min(study.plan.sessions.length, flags.maxPassCharts) + OTHER_FILES;
  let made = 0;
  return writePlanWith(study.plan, files, flags.out, {
    onFile: () => showProgress('Drawing the report', Math.min(++made / expected, 1)),
  });
}
