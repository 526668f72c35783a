import { isOfficialImage } from '../../flink/image';
import { ROLE_NAMES } from '../../flink/memory-keys';
import { OnlyIn, type FileRule } from '../common/rule';
import { listStartedImages } from '../common/started-images';

const service = (command: string): string => `services:\n  taskmanager:\n    image: flink:1.20.1\n${command}`;

export const containerStartsNothing: FileRule = {
  id: 'container-starts-nothing',
  summary: 'A container that is named like a JobManager or a TaskManager runs the official image without a command.',
  why: "The image's default command is `help`, so the container prints its usage and ends.",
  onlyIn: OnlyIn.handWrittenFiles,
  example: { file: 'compose.yaml', bad: service(''), good: service('    command: taskmanager\n') },

  *check(plan) {
    const { container } = plan.provenance;
    if (!container?.isRoleAssumed || container.words.length > 0 || container.mayLackFields) return;
    // The bare name `flink` is also what many people call an image that they build themselves.
    if (!listStartedImages(plan).some(({ image }) => isOfficialImage(image) && image !== 'flink')) return;
    const role = plan.jobManager ? 'jobManager' : 'taskManager';
    yield {
      // An override file or a patch may add the command.
      severity: 'warning',
      message: `the ${ROLE_NAMES[role]}'s container has no command, so the image only prints its usage`,
      help: `give it the argument ${role.toLowerCase()}`,
    };
  },
};
