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

/** Plain cdk8s, without cdk8s-plus, given the finished objects of `source` to write again. */
export function plainApp(source: string, outdir: string): Command {
  const charts = readdirSync(source)
    .filter((name) => name.endsWith('.k8s.yaml'))
    .map((name) =>
      parseAllDocuments(readFileSync(join(source, name), 'utf8')).map((document) => document.toJS() as unknown),
    );
  writeFileSync(`${outdir}.json`, JSON.stringify(charts));
  const program = `const { ApiObject, App, Chart } = ${load('cdk8s')};
    const app = new App({ outdir: ${JSON.stringify(outdir)} });
    require(app.outdir + '.json').forEach((objects, n) => {
      const chart = new Chart(app, 'c' + n);
      objects.forEach((object, index) => new ApiObject(chart, 'o' + index, object));
    });
    app.synth();`;
  return [process.execPath, '-e', program];
}
