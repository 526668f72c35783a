import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const ROOT = join(__dirname, '..', '..');

/** The public API of one entry point in `dist/`, so that no change to it goes unseen. */
export function apiReport(declarations: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'flinkplan-'));
  try {
    const config = ExtractorConfig.prepare({
      configObjectFullPath: undefined,
      packageJsonFullPath: join(ROOT, 'package.json'),
      configObject: {
        projectFolder: ROOT,
        mainEntryPointFilePath: join(ROOT, declarations),
        compiler: { tsconfigFilePath: join(ROOT, 'tsconfig.json') },
        newlineKind: 'lf',
        apiReport: {
          enabled: true,
          reportFileName: 'report',
          reportFolder: folder,
          reportTempFolder: folder,
          includeForgottenExports: true,
        },
      },
    });
    Extractor.invoke(config, { localBuild: true, messageCallback: (message) => (message.handled = true) });
    return readFileSync(join(folder, 'report.api.md'), 'utf8').replace(
      /^\/\/ \(No @packageDocumentation.*\n\n|^ *\/\/ (@public.*|\(undocumented\))\n/gm,
      '',
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
