import { Key } from '../../flink/keys';
import type { FlinkProps } from '../../props/flink';
import type { Draft } from '../draft/draft';

export function setClassLoading(draft: Draft, { classLoading = {} }: FlinkProps): void {
  const { order, parentFirstPatterns = [] } = classLoading;
  draft.set(Key.classLoading.order, order, 'classLoading.order');
  draft.set(
    Key.classLoading.parentFirstPatterns,
    parentFirstPatterns.join(';') || undefined,
    'classLoading.parentFirstPatterns',
  );
}
