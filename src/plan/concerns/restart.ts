import { Key } from '../../flink/keys';
import type { Draft } from '../draft';
import type { FlinkProps } from '../../props/flink';
import { formatDurationProp } from '../../props/quantities';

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
      if (
        !draft.requires('exponentialDelayRestart', PROP, 'exponential-delay restart strategy', "choose 'failure-rate'")
      )
        break;
      draft.set(keys.initialBackoff, formatDurationProp(strategy.initialBackoff), `${PROP}.initialBackoff`);
      draft.set(keys.maxBackoff, formatDurationProp(strategy.maxBackoff), `${PROP}.maxBackoff`);
      break;
    default:
  }
}
