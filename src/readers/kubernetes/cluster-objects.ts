import type { Place } from '../../model/files-provenance';
import { INSTANCE_LABEL, selectorLabels } from '../../model/pod/names';
import { nodeAt, textAt } from '../yaml/node';
import type { Manifest } from './documents';
import type { ObjectIndex, Referrer } from './object-index';
import { readStringMap, withoutEntries } from './string-maps';

/** Finds the objects that flinkplan wrote for one cluster. They are named after its id, and carry it in a label. */
export class ClusterObjects {
  /** The place of each object that has been found. */
  readonly places: Record<string, Place> = {};

  constructor(
    private readonly index: ObjectIndex,
    readonly referrer: Referrer,
    readonly clusterId: string | undefined,
  ) {}

  /** The object `<cluster id>-<suffix>`, or without a suffix the one that is named like the cluster. */
  find(kind: string, suffix?: string): Manifest | undefined {
    const { clusterId } = this;
    if (clusterId === undefined) return undefined;
    const manifest = this.index.find(kind, suffix ? `${clusterId}-${suffix}` : clusterId, this.referrer);
    return textAt(manifest?.root, 'metadata', 'labels', INSTANCE_LABEL) === clusterId ? manifest : undefined;
  }

  /** Like `find`, but also returns the objects of that kind in the same folder, which may have been written by hand. */
  listWithNearby(kind: string, suffix: string): Manifest[] {
    const own = this.find(kind, suffix);
    return [...(own ? [own] : []), ...this.index.listNearby(kind, this.referrer)];
  }

  findService(name: string): Manifest | undefined {
    return this.index.find('Service', name, this.referrer);
  }

  /** An object's labels without those that flinkplan adds. */
  readUserLabels({ root }: Manifest): Readonly<Record<string, string>> | undefined {
    return withoutEntries(readStringMap(nodeAt(root, 'metadata', 'labels')), Object.keys(selectorLabels('')));
  }
}
