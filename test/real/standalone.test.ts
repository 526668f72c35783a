// The generated conf and container arguments on real Flink, with no Kubernetes. Calling the start script that the first
// argument names stands in for the image's entrypoint; kubernetes.test.ts runs the real one.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { flinkHome } from '../../tools/testbed/flink-distribution';
import { JAVA_17_OPENS } from '../../tools/testbed/java';
import { echoedArguments, echoJob } from '../../tools/testbed/jobs/echo-job';
import { Sandbox } from '../../tools/testbed/sandbox';
import { flinkVersions } from '../../tools/testbed/versions';
import { waitFor } from '../../tools/testbed/wait';
import { has, memoryFlags, planned } from '../support/real';

describe.each(flinkVersions('1.10', '1.14', '1.20', '2.3'))('a standalone session on Flink %s', (flinkVersion) => {
  let sandbox;
  beforeAll(async () => (sandbox = await Sandbox.open()));
  afterAll(() => sandbox?.close());

  test('starts from the ConfigMap with the planned JVM flags, and finishes a job', async () => {
    const { plan, object, podOf } = planned('FlinkStandalone', {
      flinkVersion,
      taskManager: { memory: '1.9g', slots: 2 },
    });
    const [home, conf, hosts] = [
      await flinkHome(flinkVersion),
      join(sandbox.folder, 'conf'),
      join(sandbox.folder, 'hosts'),
    ];
    mkdirSync(conf);
    for (const [name, text] of Object.entries(object('ConfigMap').data)) writeFileSync(join(conf, name), text);
    writeFileSync(hosts, `127.0.0.1 localhost orders-jobmanager ${await sandbox.run(['hostname'])}`);
    await sandbox.run(['mount', '--bind', hosts, '/etc/hosts']);

    const opens = has(flinkVersion, 'java17') ? '' : JAVA_17_OPENS;
    const env = {
      FLINK_CONF_DIR: conf,
      FLINK_LOG_DIR: sandbox.folder,
      JDK_JAVA_OPTIONS: `-XX:TieredStopAtLevel=1 ${opens}`,
    };
    const [, taskManager] = ['jobmanager', 'taskmanager'].map((role) => {
      const [command, ...args] = podOf(`orders-${role}`).containers[0].args.map((arg) =>
        arg.replace('$(POD_IP)', '127.0.0.1'),
      );
      return sandbox.start(role, [`${home}/bin/${command}.sh`, 'start-foreground', ...args], { env });
    });
    await waitFor(
      'two slots',
      async () => (await sandbox.getJson('http://localhost:8081/overview'))['slots-total'] === 2,
    );

    await sandbox.run([`${home}/bin/flink`, 'run', await echoJob(), 'hello'], { env });
    expect(echoedArguments(taskManager.output())).toEqual(['hello']);

    const processes = (await sandbox.run(['ps', '-e', '-ww', '-o', 'args'])).split('\n');
    const flagsOf = (mainClass) => memoryFlags(processes.find((line) => line.includes(mainClass)).split(' '));
    expect(flagsOf('StandaloneSessionClusterEntrypoint')).toEqual(plan.jobManager.memory.jvmArgs);
    expect(flagsOf('TaskManagerRunner')).toEqual(plan.taskManager.memory.jvmArgs);
  });
});
