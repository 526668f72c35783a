import { dirname, join } from 'node:path';
import type { FilesPlan } from '../../model/plan';
import { buildPlanFromFiles, mergeSettingsIntoConfiguration } from '../common/file-plan';
import { planFragment } from '../common/fragment';
import { isGeneratedByFlinkplan } from '../common/generated';
import { loadSourceIfPresent } from '../common/load-source';
import type { PlanningTask } from '../common/planning-task';
import { listDataInScript } from '../embedded/data-in-script';
import { takeOutDockerRuns } from '../embedded/docker-run';
import { planGeneratedNativeScript } from '../kubernetes/native';
import type { ParsedCall } from '../shell/call';
import { readCallJob } from '../shell/call-job';
import { planCall } from '../shell/call-plan';
import { readCallTarget } from '../shell/call-target';
import { readGeneratedConfiguration } from '../shell/generated-script';
import { planGeneratedYarnScript } from '../shell/generated-yarn';
import { findConfPath, type FlinkScript } from '../shell/script';
import { listFragmentsOfScript } from '../shell/script-settings';
import type { ReadContext } from './format';
import { listTasksOfManifests } from './load-planner';

/** Lists a task for each thing in a script that concerns Flink: containers, YAML and JSON, settings, and calls. */
export function listTasksOfScript(script: FlinkScript, context: ReadContext): PlanningTask[] {
  const { file, text } = script.source;
  const ofCalls = script.calls.map((call) => ({
    file,
    run: async () => [await planScriptCall(script, call, context)],
  }));
  if (isGeneratedByFlinkplan(text)) return ofCalls;

  const { containers, rest } = takeOutDockerRuns(script);
  const ofManifests = listTasksOfManifests([...containers, ...listDataInScript(rest, context.fileSet)], context);
  const ofFragments = listFragmentsOfScript(rest).map((fragment) => ({
    file,
    run: () => [planFragment(fragment, context.fileSet.findVersion(file))],
  }));
  return [...ofManifests, ...ofFragments, ...ofCalls];
}

async function planScriptCall(
  script: FlinkScript,
  parsed: ParsedCall,
  { fileSet, confFolders }: ReadContext,
): Promise<FilesPlan> {
  const { file } = script.source;
  const confPath = findConfPath(parsed, fileSet.findStatedVersion(file));
  if (confPath === undefined) return planCall(parsed, fileSet.findVersion(file));

  const folder = confFolders.use(confPath);
  const version = fileSet.findVersion(file, fileSet.findStatedVersion(folder.conf.source.file));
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
