import type { PlanningTask } from '../common/planning-task';
import type { Source } from '../common/source';
import { seemsToHoldSettings } from '../common/signs-of-settings';
import { MENTIONS_FLINK } from '../kubernetes/documents';
import { discardIfNotBash, MAY_CALL_FLINK, readScriptFile, type FlinkScript } from '../shell/script';
import { MAY_HOLD_FLINK_SQL } from '../sql/set-statements';
import { hasYamlName, looksLikeManifest, type Format } from './format';
import { listTasksOfScript } from './script-tasks';

/** Reads shell scripts that call Flink's client, start its containers, or write its settings. */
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
      const mayCallFlink = MAY_CALL_FLINK.test(source.text);
      if (mayCallFlink) context.fileSet.add(source);
      const script = mayCallFlink ? await readScriptFile(source) : await readIfMayHoldSettings(source);
      const own = script ? listTasksOfScript(script, context) : [];
      if (!mayCallFlink && own.length > 0) context.fileSet.add(source);
      tasks.push(...own);
    },
    listTasks: () => tasks,
  };
};

/** A script that does not call Flink must not fail the run if it is not valid Bash. */
async function readIfMayHoldSettings(source: Source): Promise<FlinkScript | undefined> {
  const { text } = source;
  if (!MENTIONS_FLINK.test(text) && !MAY_HOLD_FLINK_SQL.test(text) && !seemsToHoldSettings(text)) return undefined;
  return discardIfNotBash(readScriptFile(source));
}
