import { normalize } from 'node:path';
import { planFragment } from '../common/fragment';
import type { PlanningTask } from '../common/planning-task';
import { readEnvFile } from '../docker/env-file';
import { readLooseSettings } from '../conf/loose-settings';
import { seemsToHoldSettings } from '../common/signs-of-settings';
import type { Format } from './format';

/** Reads the lines with Flink's keys in a partial template, or in a file of properties or variables. */
export const looseLinesFormat: Format = ({ fileSet }) => {
  const tasks: PlanningTask[] = [];
  return {
    claims: ({ name, source }) =>
      /\.(tpl|tmpl|template|j2|erb|gotmpl|conf|env)$/.test(name) && seemsToHoldSettings(source.text),
    read({ source, name }) {
      const { file } = fileSet.add(source);
      const block = name.endsWith('.env') ? readEnvFile(source).get('FLINK_PROPERTIES') : source;
      const settings = block ? readLooseSettings(block) : [];
      const [place] = settings;
      if (place)
        tasks.push({
          file,
          run: () =>
            fileSet.usedEnvFiles.has(normalize(file))
              ? []
              : [planFragment({ place, settings }, fileSet.findVersion(file))],
        });
    },
    listTasks: () => tasks,
  };
};
