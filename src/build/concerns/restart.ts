import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import type { FlinkProps } from '../../props/flink';
import { formatDurationProp } from '../../props/quantities';
import type { Draft } from '../draft/draft';

const keys = Key.restart;
const PROP = 'restartStrategy';

export function setRestartStrategy(draft: Draft, { restartStrategy: strategy }: FlinkProps): void {
  draft.set(keys.type, strategy?.type, PROP);
  switch (strategy?.type) {
    case 'fixed-delay':
      draft.set(keys.attempts, strategy.attempts, `${PROP}.attempts`);
      draft.set(keys.delay, formatDurationProp(strategy.delay), `${PROP}.delay`);
      break;
    case 'failure-rate':
      draft.set(keys.failures, strategy.failures, `${PROP}.failures`);
      draft.set(keys.failureInterval, formatDurationProp(strategy.interval), `${PROP}.interval`);
      draft.set(keys.failureDelay, formatDurationProp(strategy.delay), `${PROP}.delay`);
      break;
    case 'exponential-delay':
      draft.useFeature({
        prop: PROP,
        feature: 'exponentialDelayRestart',
        description: 'exponential-delay restart strategy',
        alternative: "choose 'failure-rate'",
      });
      if (!supports(draft.version, 'exponentialDelayRestart')) break;
      draft.set(keys.initialBackoff, formatDurationProp(strategy.initialBackoff), `${PROP}.initialBackoff`);
      draft.set(keys.maxBackoff, formatDurationProp(strategy.maxBackoff), `${PROP}.maxBackoff`);
      break;
    case 'none':
    case undefined:
      break;
  }
}
