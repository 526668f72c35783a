import type { Pod } from './pod/pod';

/** A pod template as the user wrote it, before it is merged with anything else. */
export interface UserPodTemplate {
  /** The prop, field or file that holds it, such as `taskManager.pod.template`. */
  readonly source: string;
  readonly pod: Pod;
}
