import { supports } from '../../flink/features';
import type { Draft } from '../draft';

export function setLogging(draft: Draft): void {
  const template = supports(draft.version, 'log4j2') ? 'logging/log4j2.properties' : 'logging/log4j1.properties';
  const onYarn = draft.target === 'yarn';
  const file = onYarn || supports(draft.version, 'consoleLogFile');
  draft.confFiles.push({
    name: onYarn ? 'log4j.properties' : 'log4j-console.properties',
    template,
    values: { console: !onYarn, file },
  });
}
