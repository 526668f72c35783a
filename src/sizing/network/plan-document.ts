import { FlinkplanError } from '../../flink/error';

/** A vertex of a submitted job, or an operator of a job that Flink has not chained yet. */
export interface PlanNode {
  readonly name: string;
  /** Absent where it is left to the cluster. */
  readonly parallelism?: number;
  readonly slotSharingGroup?: string;
  readonly isOperator: boolean;
  readonly inputs: { readonly from: PlanNode; readonly shipStrategy: string }[];
}

/** REST gives `description` and `inputs`; a plan of operators gives `type` and `predecessors`. */
interface NodeJson {
  readonly id: string | number;
  readonly parallelism: number;
  readonly description?: unknown;
  readonly inputs?: unknown;
  readonly type?: unknown;
  readonly predecessors?: unknown;
}

type Fields = Readonly<Record<string, unknown>>;

/** A SQL operator's description can run to pages. */
const LONGEST_LABEL = 60;
const ENTITIES: Readonly<Record<string, string>> = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };

/** The nodes of a plan in any of Flink's forms, in the order of their ids. */
export function readPlan(plan: string | object): PlanNode[] {
  const document = fieldsOf(typeof plan === 'string' ? parse(plan) : plan);
  const { nodes: listed, type } = fieldsOf(document.plan ?? document);
  if (!Array.isArray(listed) || listed.length === 0 || !listed.every(isNode))
    throw notAPlan('it lists no nodes with an id and a parallelism');
  if (type === 'BATCH')
    throw new FlinkplanError('this is the plan of a batch job; network buffers are worked out for streaming jobs only');

  // Only the answer to /jobs/<id> has these, beside its plan.
  const details = new Map(listOf(document.vertices).map((vertex) => [vertex.id, vertex]));
  const pairs = listed.toSorted(byId).map((json) => [json, nodeOf(json, details.get(json.id))] as const);
  const nodes = new Map<unknown, PlanNode>(pairs.map(([{ id }, node]) => [id, node]));
  if (nodes.size < pairs.length) throw notAPlan('two of its nodes have the same id');

  for (const [json, node] of pairs) {
    for (const { id, ship_strategy: shipStrategy } of listOf(json.inputs ?? json.predecessors)) {
      const from = nodes.get(id);
      if (!from) throw notAPlan(`an input comes from node ${String(id)}, which it does not list`);
      node.inputs.push({ from, shipStrategy: textOf(shipStrategy) ?? 'FORWARD' });
    }
  }
  return [...nodes.values()];
}

/** `flink info` prints the JSON between two rules, after whatever the job's `main` prints. */
function parse(text: string): unknown {
  const json = /- Execution Plan -+\s([^]*?)^\s*-{20}/m.exec(text)?.[1] ?? text;
  try {
    // Trimming also drops a byte-order mark.
    return JSON.parse(json.trim());
  } catch {
    throw notAPlan(text.includes('\0') ? 'it seems to be UTF-16, and not UTF-8' : 'it is not JSON, or is cut short');
  }
}

function nodeOf(json: NodeJson, details: Fields = {}): PlanNode {
  return {
    name: textOf(details.name) ?? labelOf(json),
    parallelism: json.parallelism > 0 ? json.parallelism : undefined,
    slotSharingGroup: textOf(details.slotSharingGroupId),
    isOperator: json.predecessors !== undefined,
    inputs: [],
  };
}

/** The first operator's name. A description is HTML, and lists the whole chain. */
function labelOf({ id, type, description }: NodeJson): string {
  const [first] = textOf(description)?.split(/<br\/>| -&gt; /) ?? [];
  const label = textOf(type) ?? first?.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity) ?? String(id);
  return label.trim().slice(0, LONGEST_LABEL);
}

function byId({ id: a }: NodeJson, { id: b }: NodeJson): number {
  return Number(a > b) - Number(a < b);
}

function isNode(node: unknown): node is NodeJson {
  const { id, parallelism } = fieldsOf(node);
  return (typeof id === 'string' || typeof id === 'number') && typeof parallelism === 'number';
}

function fieldsOf(value: unknown): Fields {
  return Object(value) as Fields;
}

function listOf(value: unknown): Fields[] {
  if (value === undefined || value === null) return [];
  if (!Array.isArray(value)) throw notAPlan('its vertices or the inputs of a node are not a list');
  return value.map(fieldsOf);
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

function notAPlan(why: string): FlinkplanError {
  return new FlinkplanError(
    `this is not a Flink plan: ${why}. Save the answer to REST /jobs/<id>, or the output of "flink info"`,
  );
}
