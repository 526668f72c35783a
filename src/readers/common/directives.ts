import { FlinkplanError } from '../../flink/error';
import { parseVersion, type FlinkVersion } from '../../flink/version';
import type { Place } from '../../plan/plan';
import type { Suppression } from '../../props/flink';
import type { Source } from './source';

/** What a file's comments tell flinkplan. They hold for the whole file. */
export interface Directives {
  readonly version?: FlinkVersion;
  readonly suppressions: readonly (Suppression & Place)[];
}

/** `# flinkplan: suppress RULE REASON` and `# flinkplan: flink-version V`. */
export function directivesIn(source: Source): Directives {
  const suppressions: (Suppression & Place)[] = [];
  let version: FlinkVersion | undefined;
  if (!source.text.includes('flinkplan:')) return { suppressions };

  for (const [index, line] of source.text.split('\n').entries()) {
    const [, verb, subject = '', rest = ''] = /# ?flinkplan: ?(suppress|flink-version) +([\w.-]+)(.*)/.exec(line) ?? [];
    const place = source.placeOfLine(index + 1);
    if (verb === 'suppress')
      suppressions.push({ rule: subject, reason: rest.replace(/^[\s:,-]+/, '').trim(), ...place });
    else if (verb) {
      try {
        version = parseVersion(subject);
      } catch (error) {
        throw new FlinkplanError(`${place.file}:${place.line}: ${(error as Error).message}`);
      }
    }
  }
  return { version, suppressions };
}
