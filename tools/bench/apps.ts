import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import type { Command } from '../testbed/run';

const ROOT = join(__dirname, '..', '..');
const load = (name: string): string => `require(${JSON.stringify(require.resolve(name, { paths: [ROOT] }))})`;

/** An app with that many standalone clusters, each in a chart. It leaves its peak memory in `<outdir>.rss`. */
export function flinkplanApp(count: number, outdir: string): Command {
  const program = `const { Chart } = ${load('cdk8s')}, { FlinkApp, FlinkStandalone } = ${load(ROOT)};
    const app = new FlinkApp({ outdir: ${JSON.stringify(outdir)} });
    for (let n = 0; n < ${count}; n++) {
      new FlinkStandalone(new Chart(app, 'c' + n, { namespace: 'streaming' }), 'job-' + n, {
        flinkVersion: '1.20',
        taskManager: { memory: 4096 + n + 'm', slots: 4, replicas: 3 },
      });
    }
    app.synth();
    require('fs').writeFileSync(app.outdir + '.rss', String(process.resourceUsage().maxRSS * 1024));`;
  return [process.execPath, '-e', program];
}

/** An app without flinkplan that writes the objects of `source` again, as cdk8s-plus objects or as bare data. */
export function plainApp(source: string, outdir: string, kind: 'cdk8s-plus' | 'bare'): Command {
  const charts = readdirSync(source)
    .filter((name) => name.endsWith('.k8s.yaml'))
    .map((name) =>
      parseAllDocuments(readFileSync(join(source, name), 'utf8')).map((document) => document.toJS() as unknown),
    );
  writeFileSync(`${outdir}.json`, JSON.stringify(charts));
  return [process.execPath, join(__dirname, 'plain-app.js'), outdir, kind];
}
