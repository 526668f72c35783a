import type { Place } from '../../model/files-provenance';
import { buildSelectorLabels, INSTANCE_LABEL } from '../../model/pod/names';
import { nodeAt, textAt } from '../yaml/node';
import type { Manifest } from './documents';
import type { ObjectIndex, Referrer } from './object-index';
import { readStringMap, withoutEntries } from './string-maps';

/**
 * Finds the Kubernetes objects that flinkplan wrote for one cluster. Each such object is named after the cluster id,
 * and also has the id in a label.
 */
export class ClusterObjects {
  /** The place of each object that has been found. */
  readonly places: Record<string, Place> = {};

  constructor(
    private readonly index: ObjectIndex,
    readonly referrer: Referrer,
    readonly clusterId: string | undefined,
  ) {}

  /**
   * Finds the cluster's object of this kind that is named `<cluster id>-<suffix>`, or just `<cluster id>` if no suffix
   * is given.
   */
  find(kind: string, suffix?: string): Manifest | undefined {
    const { clusterId } = this;
    if (clusterId === undefined) return undefined;
    const manifest = this.index.find(kind, suffix ? `${clusterId}-${suffix}` : clusterId, this.referrer);
    return textAt(manifest?.root, 'metadata', 'labels', INSTANCE_LABEL) === clusterId ? manifest : undefined;
  }

  /**
   * Lists the object that `find` returns, followed by the objects of that kind in the same folder. The objects in the
   * folder may have been written by hand.
   */
  listWithNearby(kind: string, suffix: string): Manifest[] {
    const own = this.find(kind, suffix);
    return [...(own ? [own] : []), ...this.index.listNearby(kind, this.referrer)];
  }

  /** Returns an object's labels, leaving out the labels that flinkplan adds. */
  readUserLabels({ root }: Manifest): Readonly<Record<string, string>> | undefined {
    return withoutEntries(readStringMap(nodeAt(root, 'metadata', 'labels')), Object.keys(buildSelectorLabels('')));
  }
}
