import type { IConstruct } from 'constructs';
import { hasErrors, review, type Review } from '../checks/engine';
import type { Place, Plan } from '../plan/plan';
import { findingsText } from '../report/findings-text';
import type { Runbook } from '../report/plan-markdown';
import { styleForStream } from '../report/style';
import { callSite } from './call-site';
import { failure } from './failure';

/** What a construct hands to its app. */
export interface Deployment {
  readonly construct: IConstruct;
  readonly plan: Plan;
  /** Made only once the plan has passed, and given the name of its folder in the output. */
  readonly runbook: (folder: string) => Runbook;
  readonly files?: () => readonly SideFile[];
}

/** A file that is not a manifest, by its path in the deployment's folder. */
export interface SideFile {
  readonly path: string;
  readonly content: string;
}

type Registered = Deployment & { readonly place: () => Place | undefined };
export type ReviewedDeployment = Registered & Review;

interface Registry {
  readonly deployments: Map<Plan, Registered>;
  /** cdk8s validates an app many times over. */
  passed?: readonly ReviewedDeployment[];
}

const registries = new WeakMap<IConstruct, Registry>();

/** Enrols a deployment with its app, whatever the app's class, so that no synth goes by without the checks. */
export function register(deployment: Deployment): void {
  const { root } = deployment.construct.node;
  if (!registries.has(root)) {
    const validate = (): string[] => {
      passReview(root);
      return [];
    };
    root.node.addValidation({ validate });
  }
  const deployments = registries.get(root)?.deployments ?? new Map<Plan, Registered>();
  registries.set(root, { deployments: deployments.set(deployment.plan, { ...deployment, place: callSite() }) });
}

export function reviewsOf(root: IConstruct): ReviewedDeployment[] {
  const deployments = registries.get(root)?.deployments ?? new Map<Plan, Registered>();
  const plans = [...deployments.values()].filter(({ construct }) => isInTree(construct)).map(({ plan }) => plan);
  return review(plans).flatMap((each) => {
    const deployment = deployments.get(each.plan);
    return deployment ? [{ ...deployment, ...each }] : [];
  });
}

/** Prints the app's findings on stderr, and throws if there is an error among them. */
export function passReview(root: IConstruct): readonly ReviewedDeployment[] {
  const registry = registries.get(root);
  if (!registry || registry.passed) return registry?.passed ?? [];

  const reviewed = reviewsOf(root);
  const findings = reviewed.flatMap(({ findings, place }) => findings.map((finding) => ({ ...finding, ...place() })));
  process.stderr.write(findingsText(findings, styleForStream(process.stderr)));
  if (hasErrors(findings))
    throw failure(findingsText(findings.filter(({ severity }) => severity === 'error')), 'flinkplan wrote nothing\n');
  return (registry.passed = reviewed);
}

/** A construct can be taken out of the tree again. */
function isInTree({ node }: IConstruct): boolean {
  return node.scope === undefined || (node.scope.node.tryFindChild(node.id)?.node === node && isInTree(node.scope));
}
