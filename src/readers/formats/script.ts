import { dirname, join } from 'node:path';
import type { FilesPlan } from '../../model/plan';
import { buildPlanFromFiles, mergeSettingsIntoConfiguration } from '../common/file-plan';
import { isGeneratedByFlinkplan } from '../common/generated';
import { loadSourceIfPresent } from '../common/load-source';
import type { PlanningTask } from '../common/planning-task';
import { planGeneratedNativeScript } from '../kubernetes/native';
import type { ParsedCall } from '../shell/call';
import { readCallJob } from '../shell/call-job';
import { planCall } from '../shell/call-plan';
import { readCallTarget } from '../shell/call-target';
import { readGeneratedConfiguration } from '../shell/generated-script';
import { planGeneratedYarnScript } from '../shell/generated-yarn';
import { findConfPath, readScriptFile, type FlinkScript } from '../shell/script';
import { hasYamlName, looksLikeManifest, type Format, type ReadContext } from './format';

/** A quick test of whether a script is worth parsing: it has the words `flink` and `run`, or starts a session. */
const MAY_CALL_FLINK = /^(?=[^]*?flink)(?=[^]*?(?<![\w.-])run(-application)?\s)|-session\.sh/i;

/** Reads shell scripts that call Flink's client. */
export const scriptFormat: Format = (context) => {
  const tasks: PlanningTask[] = [];
  return {
    claims(input) {
      const { name, isNamed, source } = input;
      if (hasYamlName(input)) return false;
      if (/\.(ba)?sh\b/i.test(name) || /^#!.*\b(ba|da|k|z)?sh\b/.test(source.text)) return true;
      return isNamed && !name.includes('.') && MAY_CALL_FLINK.test(source.text) && !looksLikeManifest(source.text);
    },
    async read({ source }) {
      if (!MAY_CALL_FLINK.test(source.text)) return;
      context.fileSet.add(source);
      const script = await readScriptFile(source);
      for (const call of script.calls) {
        tasks.push({ file: source.file, run: async () => [await planScriptCall(script, call, context)] });
      }
    },
    listTasks: () => tasks,
  };
};

async function planScriptCall(
  script: FlinkScript,
  parsed: ParsedCall,
  { fileSet, confFolders }: ReadContext,
): Promise<FilesPlan> {
  const scriptVersion = fileSet.findStatedVersion(script.source.file);
  const confPath = findConfPath(parsed, scriptVersion);
  if (confPath === undefined) return planCall(parsed, scriptVersion);

  const folder = confFolders.use(confPath);
  const version = scriptVersion ?? fileSet.findStatedVersion(folder.conf.source.file);
  if (!isGeneratedByFlinkplan(script.source.text)) return planCall(parsed, version, folder);

  const found = readGeneratedConfiguration(parsed.call, version, folder);
  const target = readCallTarget(parsed.call, mergeSettingsIntoConfiguration(found));
  switch (target?.kind) {
    case 'yarn':
      return planGeneratedYarnScript(script, found, target);
    case 'native':
      return planGeneratedNativeScript(script, found, target, (name) =>
        loadSourceIfPresent(join(dirname(confPath), name)),
      );
    case undefined:
      // This is `run-job.sh`, which submits to the session that `submit.sh` has started.
      return buildPlanFromFiles(found, { job: readCallJob(parsed), roles: [] });
  }
}
