import type { IConstruct } from 'constructs';
import type { BuildInput } from '../../build/build';
import { expandTopology } from '../../build/concerns/job';
import { NEWEST_RELEASE, parseVersion } from '../../flink/version';
import type { FlinkProps } from '../../props/flink';
import { ValidatedProps } from '../../props/validation/validate-props';
import { buildJobGraph } from '../../sizing/network/topology';

/** Validates the props of a Flink construct: first against their schema, then what a schema cannot express. */
export function validateFlinkProps<Props extends FlinkProps>(
  interfaceName: `${string}Props`,
  given: Props,
): ValidatedProps<Props> {
  const validated = new ValidatedProps(interfaceName, given, { flinkVersion: NEWEST_RELEASE } as Props);
  const { flinkVersion, job } = validated.props;
  validated.attempt(['flinkVersion'], () => parseVersion(flinkVersion));
  const topology = expandTopology(job?.topology);
  if (topology?.vertices.length) validated.attempt(['job', 'topology'], () => buildJobGraph(topology, 1));
  return validated;
}

export function toBuildInput<Props extends FlinkProps>(
  { node }: IConstruct,
  { props, invalid, ignored }: ValidatedProps<Props>,
): BuildInput<Props> {
  return { constructId: node.id, constructPath: node.path, props, propProblems: { invalid, ignored } };
}
