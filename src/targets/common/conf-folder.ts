import { renderConfText } from '../../flink/write-conf';
import type { Deployment } from '../../model/deployment';
import type { OutputFile } from './output-file';

/** The text of each file in Flink's conf folder, by its name. */
export function renderConfFolder({ version, dialect, config, loggingFiles }: Deployment): Record<string, string> {
  // With this comment, `flinkplan check` does not have to guess the version.
  const header = `# flinkplan: flink-version ${version.release}\n`;
  return { [dialect]: header + renderConfText(dialect, config), ...loggingFiles };
}

export function toConfOutputFiles(confFolder: Readonly<Record<string, string>>): OutputFile[] {
  return Object.entries(confFolder).map(([name, content]) => ({ path: `conf/${name}`, content }));
}
