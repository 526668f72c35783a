import type { PlanningTask } from '../common/planning-task';
import { findCommandFile, listCommands } from '../shell/command-files';
import { MAY_CONFIGURE_FLINK, tryParseEmbeddedScript } from '../shell/script';
import type { Format } from './format';
import { listTasksOfScript } from './script-tasks';

/** Reads the commands in a file that is no shell script, such as a Makefile, a script of Windows or a unit of systemd. */
export const commandLinesFormat: Format = (context) => {
  const tasks: PlanningTask[] = [];
  return {
    claims: ({ name }) => findCommandFile(name) !== undefined,
    async read({ source, name }) {
      const kind = findCommandFile(name);
      for (const command of kind ? listCommands(source, kind) : []) {
        const script = MAY_CONFIGURE_FLINK.test(command.text) ? await tryParseEmbeddedScript(command) : undefined;
        if (script) tasks.push(...listTasksOfScript(script, context));
      }
      if (tasks.at(-1)?.file === source.file) context.fileSet.add(source);
    },
    listTasks: () => tasks,
  };
};
