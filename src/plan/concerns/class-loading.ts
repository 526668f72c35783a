import { Key } from '../../flink/keys';
import type { Draft } from '../draft';
import type { FlinkProps } from '../../props/flink';

export function setClassLoading(draft: Draft, { classLoading = {} }: FlinkProps): void {
  const { order, parentFirstPatterns = [] } = classLoading;
  draft.set(Key.classLoading.order, order, 'classLoading.order');
  draft.set(
    Key.classLoading.parentFirstPatterns,
    parentFirstPatterns.join(';') || undefined,
    'classLoading.parentFirstPatterns',
  );
}
