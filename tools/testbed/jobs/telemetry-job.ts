import { join } from 'node:path';
import { flinkHome } from '../flink-distribution';
import { compileJar } from '../java';

/** The jar of `TelemetryJob.java`, compiled against the given Flink. It also has `LogDays` and `ReadJmx`. */
export async function telemetryJob(flinkVersion: string): Promise<string> {
  const sources = ['TelemetryJob', 'LogDays', 'ReadJmx'].map((name) => join(__dirname, `${name}.java`));
  return compileJar(sources, join(await flinkHome(flinkVersion), 'lib', '*'), 'TelemetryJob');
}
