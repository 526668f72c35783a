// The benchmark's baseline: a plain cdk8s app that is handed finished manifests, and writes them again.
// JavaScript, so that no compiler's start-up is counted for it.
const { ApiObject, App, Chart, Duration, Size } = require('cdk8s');

const [outdir, kind] = process.argv.slice(2);
const plus = kind === 'cdk8s-plus' ? require('cdk8s-plus-27') : undefined;

function probeOf({ tcpSocket, httpGet, periodSeconds, timeoutSeconds, failureThreshold }) {
  const options = {
    periodSeconds: Duration.seconds(periodSeconds),
    timeoutSeconds: timeoutSeconds && Duration.seconds(timeoutSeconds),
    failureThreshold,
  };
  return httpGet
    ? plus.Probe.fromHttpGet(httpGet.path, { port: httpGet.port, ...options })
    : plus.Probe.fromTcpSocket({ ...tcpSocket, ...options });
}

function addDeployment(chart, id, { metadata, spec }, configMap) {
  const pod = spec.template.spec;
  const [{ name, image, args, env, ports, resources, volumeMounts, startupProbe, livenessProbe, readinessProbe }] =
    pod.containers;
  const [cpu, memory] = [
    plus.Cpu.units(Number(resources.limits.cpu)),
    Size.mebibytes(parseInt(resources.limits.memory)),
  ];
  const deployment = new plus.Deployment(chart, id, {
    metadata,
    podMetadata: spec.template.metadata,
    replicas: spec.replicas,
    strategy: plus.DeploymentStrategy.recreate(),
    securityContext: { user: 9999, group: 9999, fsGroup: 9999 },
    select: false,
  });
  deployment.select(plus.LabelSelector.of({ labels: spec.selector.matchLabels }));
  const container = deployment.addContainer({
    ...{ name, image, args },
    ports: ports.map((port) => ({ name: port.name, number: port.containerPort })),
    envVariables: Object.fromEntries(
      env.map((each) => [each.name, plus.EnvValue.fromFieldRef(each.valueFrom.fieldRef.fieldPath)]),
    ),
    resources: { cpu: { request: cpu, limit: cpu }, memory: { request: memory, limit: memory } },
    startup: probeOf(startupProbe),
    liveness: probeOf(livenessProbe),
    readiness: readinessProbe && probeOf(readinessProbe),
  });
  for (const { name: volume, mountPath, readOnly } of volumeMounts) {
    const source = readOnly
      ? plus.Volume.fromConfigMap(deployment, volume, configMap, { name: volume })
      : plus.Volume.fromEmptyDir(deployment, volume, volume);
    container.mount(mountPath, source, { readOnly });
  }
}

const app = new App({ outdir });
for (const [number, objects] of require(`${outdir}.json`).entries()) {
  const chart = new Chart(app, `c${number}`);
  let configMap;
  for (const [index, object] of objects.entries()) {
    const [id, { metadata, spec, data }] = [`o${index}`, object];
    if (plus && object.kind === 'ConfigMap') configMap = new plus.ConfigMap(chart, id, { metadata, data });
    else if (plus && object.kind === 'Deployment') addDeployment(chart, id, object, configMap);
    else if (plus && object.kind === 'Service') {
      const service = new plus.Service(chart, id, { metadata, ports: spec.ports });
      for (const [label, value] of Object.entries(spec.selector)) service.selectLabel(label, value);
    } else new ApiObject(chart, id, object);
  }
}
app.synth();
