import { FlinkplanError } from '../../flink/error';

/** A vertex of a submitted job, or an operator of a job that Flink has not chained yet. */
export interface PlanNode {
  readonly name: string;
  /** It is absent if the job uses the cluster's default parallelism. */
  readonly parallelism?: number;
  readonly slotSharingGroup?: string;
  readonly isOperator: boolean;
  readonly inputs: { readonly from: PlanNode; readonly shipStrategy: string }[];
}

/** A node from the REST API has `description` and `inputs`. One from `flink info` has `type` and `predecessors`. */
interface NodeJson {
  readonly id: string | number;
  readonly parallelism: number;
  readonly description?: unknown;
  readonly inputs?: unknown;
  readonly type?: unknown;
  readonly predecessors?: unknown;
}

type Fields = Readonly<Record<string, unknown>>;

/** Names are cut to this length, because the description of a SQL operator can be pages long. */
const MAX_LABEL_LENGTH = 60;
const ENTITIES: Readonly<Record<string, string>> = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };

/**
 * Reads the nodes of a job's execution plan, in any of the forms in which Flink prints it. The nodes are sorted by
 * their ids.
 */
export function readExecutionPlanNodes(plan: string | object): PlanNode[] {
  const document = asObject(typeof plan === 'string' ? parsePlanJson(plan) : plan);
  const { nodes: listed, type } = asObject(document.plan ?? document);
  if (!Array.isArray(listed) || listed.length === 0 || !listed.every(isNode))
    throw notAPlanError('it lists no nodes with an id and a parallelism');
  if (type === 'BATCH')
    throw new FlinkplanError('this is the plan of a batch job; network buffers are worked out for streaming jobs only');

  // Only the answer of `/jobs/<id>` lists `vertices`, which have the names and the slot sharing groups.
  const details = new Map(readObjectListOrThrow(document.vertices).map((vertex) => [vertex.id, vertex]));
  const pairs = listed.toSorted(byId).map((json) => [json, toPlanNode(json, details.get(json.id))] as const);
  const nodes = new Map<unknown, PlanNode>(pairs.map(([{ id }, node]) => [id, node]));
  if (nodes.size < pairs.length) throw notAPlanError('two of its nodes have the same id');

  for (const [json, node] of pairs) {
    for (const { id, ship_strategy: shipStrategy } of readObjectListOrThrow(json.inputs ?? json.predecessors)) {
      const from = nodes.get(id);
      if (!from) throw notAPlanError(`an input comes from node ${String(id)}, which it does not list`);
      node.inputs.push({ from, shipStrategy: keepIfNonEmptyString(shipStrategy) ?? 'FORWARD' });
    }
  }
  return [...nodes.values()];
}

/**
 * Parses the JSON of an execution plan, which may be the whole text or part of the output of `flink info`. That command
 * prints the JSON between two lines of dashes, after anything that the job's `main()` prints.
 */
function parsePlanJson(text: string): unknown {
  const json = /- Execution Plan -+\s([^]*?)^\s*-{20}/m.exec(text)?.[1] ?? text;
  try {
    // Trimming also drops a byte-order mark.
    return JSON.parse(json.trim());
  } catch {
    throw notAPlanError(
      text.includes('\0') ? 'it seems to be UTF-16, and not UTF-8' : 'it is not JSON, or is cut short',
    );
  }
}

function toPlanNode(json: NodeJson, details: Fields = {}): PlanNode {
  return {
    name: keepIfNonEmptyString(details.name) ?? firstOperatorName(json),
    parallelism: json.parallelism > 0 ? json.parallelism : undefined,
    slotSharingGroup: keepIfNonEmptyString(details.slotSharingGroupId),
    isOperator: json.predecessors !== undefined,
    inputs: [],
  };
}

/**
 * Returns the name of a node's first operator, cut to `MAX_LABEL_LENGTH`. For a vertex, the name is taken from its
 * description, which is HTML that lists every operator of the chain.
 */
function firstOperatorName({ id, type, description }: NodeJson): string {
  const [first] = keepIfNonEmptyString(description)?.split(/<br\/>| -&gt; /) ?? [];
  const label =
    keepIfNonEmptyString(type) ?? first?.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity) ?? String(id);
  return label.trim().slice(0, MAX_LABEL_LENGTH);
}

function byId({ id: a }: NodeJson, { id: b }: NodeJson): number {
  return Number(a > b) - Number(a < b);
}

function isNode(node: unknown): node is NodeJson {
  const { id, parallelism } = asObject(node);
  return (typeof id === 'string' || typeof id === 'number') && typeof parallelism === 'number';
}

function asObject(value: unknown): Fields {
  return Object(value) as Fields;
}

function readObjectListOrThrow(value: unknown): Fields[] {
  if (value === undefined || value === null) return [];
  if (!Array.isArray(value)) throw notAPlanError('its vertices or the inputs of a node are not a list');
  return value.map(asObject);
}

function keepIfNonEmptyString(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

function notAPlanError(why: string): FlinkplanError {
  return new FlinkplanError(
    `this is not a Flink plan: ${why}. Save the answer to REST /jobs/<id>, or the output of "flink info"`,
  );
}
