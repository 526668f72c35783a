import { firstReleaseWithFormat } from '../flink/snapshots';
import { formatSizeForMessage } from '../flink/units';
import type { KeyedStateLayout, Snapshot } from '../model/snapshot';
import { formatCountWithNoun } from '../text/words';
import { alignColumns } from './columns';
import type { Style } from './style';

const LAYOUTS: Readonly<Record<KeyedStateLayout, string>> = {
  canonical: 'canonical, which hashmap and rocksdb can both read',
  sst: 'rocksdb or forst',
  heap: 'hashmap',
  heapOrRocksDb: 'hashmap, or a full snapshot of rocksdb',
};

/** Shows a savepoint or a checkpoint in a terminal: a summary, and a table of its operators. */
export function snapshotText(snapshot: Snapshot, style: Style): string {
  const {
    kind = 'savepoint or checkpoint',
    checkpointId,
    format,
    keyedState,
    operators,
    hasAbsolutePaths,
    missingFiles = [],
  } = snapshot;
  const firstRelease = firstReleaseWithFormat(format);
  const totalBytes = operators.reduce((sum, { stateBytes }) => sum + stateBytes, 0);
  const summary = [
    ['Kind', kind],
    ['Checkpoint id', String(checkpointId)],
    ['Format', `${format}${firstRelease ? `, which needs Flink ${firstRelease} or later` : ''}`],
    ['Backend', keyedState ? LAYOUTS[keyedState] : 'not stored, as there is no keyed state in full'],
    ['State', `${formatSizeForMessage(totalBytes)} in ${formatCountWithNoun(operators.length, 'operator')}`],
    [
      'Files',
      hasAbsolutePaths
        ? 'some are named by absolute paths, and must stay where they are'
        : 'all in its own folder, so it can be moved',
    ],
    ...(missingFiles.length > 0
      ? [['Missing', `${formatCountWithNoun(missingFiles.length, 'state file')}, such as ${missingFiles[0] ?? ''}`]]
      : []),
  ];
  const rows = operators.map(({ id, parallelism, maxParallelism, stateBytes, usesKryo, name, uid }) => [
    id,
    String(parallelism),
    String(maxParallelism),
    formatSizeForMessage(stateBytes),
    usesKryo === undefined ? 'unknown' : usesKryo ? 'yes' : 'no',
    [name, uid && `(uid ${uid})`].filter(Boolean).join(' '),
  ]);
  const [heading = '', ...lines] = alignColumns([
    ['Operator', 'Parallelism', 'Max', 'State', 'Kryo', format >= 5 ? 'Name' : ''],
    ...rows,
  ]);
  return [...alignColumns(summary), '', style('bold', heading), ...lines, ''].join('\n');
}
