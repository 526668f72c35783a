import type { Role } from '../../flink/memory-keys';
import type { YamlNode } from '../yaml/node';

const START_SCRIPT = /(?:^|[\s/])(?:start-)?(taskmanager|jobmanager|standalone-job)\.sh(?=[\s;"']|$)/;
/** The argument of the image's entrypoint. After a colon or `-m`, such a word is the name of a host. */
const ROLE_ARGUMENT =
  /(?:^|(?<!:|\s-m|--jobmanager)\s|\/)(taskmanager|task-manager|jobmanager|standalone-job|job-cluster)(?:\.sh)?(?=[\s;"']|$)/;
const OTHER_PROGRAM = /(^|[\s/])flink($|\s+(run|list|stop|cancel|savepoint)\b)|sql-client|sql-gateway|history-?server/;
const NAME_OF_ROLE =
  /^(?:(?:[\w-]{0,60}flink[\w-]{0,60}?)?(job|task)[-_]?manager|(?:flink|statefun)[-_]?(master|manager|worker))[-_]?\d*$/i;

/** The word of a command that tells the image which process to start, such as `standalone-job`. */
export function findRoleCommand(words: readonly YamlNode[]): string | undefined {
  const text = words.map((word) => word.scalar?.text).join(' ');
  // A script may name the JobManager's host before it starts a TaskManager, so a start script counts first.
  return (START_SCRIPT.exec(text) ?? ROLE_ARGUMENT.exec(text))?.[1];
}

export function findStartedRole(words: readonly YamlNode[]): Role | undefined {
  const command = findRoleCommand(words);
  if (command === undefined) return undefined;
  return command.startsWith('task') ? 'taskManager' : 'jobManager';
}

/** An image of somebody's own may start its role by itself. The name of the container or of the image then tells which. */
export function findRoleInNames(words: readonly YamlNode[], containerName = '', image = ''): Role | undefined {
  if (words.some((word) => OTHER_PROGRAM.test(word.scalar?.text ?? ''))) return undefined;
  const imageName = image.replace(/^.*\//s, '').replace(/[:@].*/s, '');
  const [, manager, word = manager] = NAME_OF_ROLE.exec(containerName) ?? NAME_OF_ROLE.exec(imageName) ?? [];
  if (word === undefined) return undefined;
  return /task|worker/i.test(word) ? 'taskManager' : 'jobManager';
}
