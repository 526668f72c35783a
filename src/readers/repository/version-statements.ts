// How each kind of file states a version. These are searches and not parsers, because most such files are programs.

import { replaceEmrLabelsWithFlinkReleases } from '../../flink/emr-releases';
import { isOfficialImage } from '../../flink/image';
import { isOperatorVersion, OLDEST_OPERATOR } from '../../flink/operator';
import { tryParseOlderVersion, type FlinkVersion } from '../../flink/version';
import { DOCKERFILE_NAME } from '../common/dockerfile-name';
import { createLineFinder } from '../common/source';
import { tryParseVersion, VENDOR_IMAGE } from '../common/version';

/** A kind of file, and the patterns whose first group is a version of Flink. */
interface StatingFile {
  readonly name: RegExp;
  readonly patterns: readonly RegExp[];
  /** What runs in a cluster counts for more than what a job is compiled against. The lowest rank wins. */
  readonly rank: number;
}

const VERSION = String.raw`([0-2]\.\d{1,2}(?:\.\d{1,2})?)(?!\.?\d)`;
const pattern = (before: string, after = ''): RegExp => new RegExp(before + VERSION + after, 'gim');

/** Matches `flink.version`, `flinkVersion`, `FLINK_VERSION` and the like, with a value in any common syntax. */
const VARIABLE = pattern(
  String.raw`(?<![\w.-])(?:apache[._-]?|ext\.|py)?flink[._-]?(?:image[._-]?)?(?:version|tag)["']?\]?\s*(?:[:=>]|[:?]=|: ?String =|\s)\s*(?:\$\{\w+:[-=])?["']?v?`,
);
const FOLDER = pattern(String.raw`(?<![\w-])flink-`, String.raw`(?=[/"'\s]|(?:-SNAPSHOT)?-bin|$)`);
const DISTRIBUTION = pattern(String.raw`(?<![\w-])flink-`, String.raw`(?=-bin-)`);
const IMAGE = pattern(
  String.raw`(?:image["']?\s*[:=]|^FROM|--from=|docker (?:run|pull)).*?(?<![\w-])(?:cp-|py)?flink:(?:2\.1[12]-(?=1\.\d))?v?(?:\$\{\w+:?-)?`,
);
const EMR_RELEASE = pattern('emr-flink-');
const IMAGE_OF_VENDOR = new RegExp(VENDOR_IMAGE, 'g');
const PYTHON_PACKAGE = pattern(String.raw`apache[-_]flink(?:[-_]libraries)?["']?\s*(?:==|~=|=\s*["'][=~^]*)\s*`);
/** These libraries are released with Flink. Connectors have versions of their own. */
const LIBRARY = String.raw`flink-(?:java|scala|core|clients|runtime|streaming-(?:java|scala)|table-(?:api|planner|common)[\w-]{0,30})(?:_[\w.$\{\}]{1,30})?`;

const STATING_FILES: readonly StatingFile[] = [
  {
    name: DOCKERFILE_NAME,
    patterns: [IMAGE, IMAGE_OF_VENDOR, DISTRIBUTION, VARIABLE, FOLDER, PYTHON_PACKAGE],
    rank: 0,
  },
  {
    name: /\.(ya?ml|json)(\.\w+)?$/,
    patterns: [
      IMAGE,
      IMAGE_OF_VENDOR,
      VARIABLE,
      DISTRIBUTION,
      EMR_RELEASE,
      // A chart's values usually have the image and its tag in two fields.
      pattern(
        String.raw`(?:repository|image|name)["']?:\s*["']?(?:\S+/)?(?:cp-)?flink["']?,?\s+(?:\w+: \S+\s+){0,2}["']?(?:image)?tag["']?:\s*["']?`,
      ),
    ],
    rank: 0,
  },
  { name: /\.(tf|tfvars)$/, patterns: [IMAGE, VARIABLE, EMR_RELEASE], rank: 0 },
  // A script, like a file of Ansible's variables, may have no extension.
  {
    name: /^\.env|\.(env|sh|bash|ps1|bat)$|^Makefile$|^[a-z][\w-]*$/,
    patterns: [VARIABLE, FOLDER, IMAGE, EMR_RELEASE],
    rank: 1,
  },
  { name: /^pom\.xml$/, patterns: [VARIABLE, pattern(String.raw`${LIBRARY}</artifactId>\s*<version>`)], rank: 2 },
  {
    name: /\.(gradle|gradle\.kts|sbt|sc)$|^gradle\.properties$|\.versions\.toml$|^(Dependencies|Versions)\.scala$/,
    patterns: [
      VARIABLE,
      pattern(String.raw`${LIBRARY}(?::|"\s*%\s*")`),
      pattern(String.raw`^\s*(?:val )?flink\s*=\s*"`),
    ],
    rank: 2,
  },
  {
    name: /^requirements.*\.(txt|in)$|^(pyproject\.toml|setup\.py|setup\.cfg|Pipfile)$/,
    patterns: [PYTHON_PACKAGE],
    rank: 2,
  },
];

/** The `appVersion` that `helm create` writes, and that most charts keep. */
const HELM_SCAFFOLD_VERSION = '1.16.0';
/** A chart that keeps this description is somebody's own, and its `appVersion` is as likely that of their product. */
const HELM_SCAFFOLD_DESCRIPTION = 'A Helm chart for Kubernetes';
const CHART_OF_FLINK =
  /^name: *["']?(apache-)?flink(-(session-|job-)?cluster)?["']? *$|^description: .*\bfor Apache Flink["'.]* *$/m;
const LAST_RANK = 3;

export interface VersionStatement {
  readonly version: FlinkVersion;
  readonly line: number;
  readonly rank: number;
}

export function mayStateVersion(name: string): boolean {
  return STATING_FILES.some((kind) => kind.name.test(name));
}

export function listVersionStatements(name: string, original: string): VersionStatement[] {
  const kind = STATING_FILES.find((each) => each.name.test(name));
  if (!kind || !/flink/i.test(original) || /^kind: *CustomResourceDefinition/m.test(original)) return [];
  // Comments go, but their line breaks stay. Very long lines are data, on which the patterns would be slow.
  const text = replaceEmrLabelsWithFlinkReleases(original)
    .replace(/^[ \t]*(#|\/\/).*|<!--(?:(?!<!--)[^])*?-->|^.{2000,}/gm, (comment) => comment.replace(/[^\n]+/g, ''))
    .replace(/(flink_?version["']?[ :=?]+["']?v\d)_/gi, '$1.');
  const lineAt = createLineFinder(text);
  const search = (expression: RegExp, rank: number): VersionStatement[] =>
    [...text.matchAll(expression)].flatMap(({ 0: match, 1: number, index }) => {
      const version = tryParseVersion(number) ?? parseOlderIfCertain(match, number);
      return version ? [{ version, rank, line: lineAt(index + match.length - 1) }] : [];
    });

  if (name === 'Chart.yaml') {
    const stated =
      CHART_OF_FLINK.test(text) && !text.includes(HELM_SCAFFOLD_DESCRIPTION)
        ? search(pattern(String.raw`^appVersion: *["']?`), LAST_RANK)
        : [];
    return stated.filter(({ version }) => version.release !== HELM_SCAFFOLD_VERSION);
  }
  // The first pattern that matches is the most telling, such as a Dockerfile's base image before its downloads.
  return kind.patterns.map((each) => search(each, kind.rank)).find((found) => found.length > 0) ?? [];
}

/** A low number in the tag of somebody's own image is their own version, and `1.2` may be what YAML has left of `1.20`. */
function parseOlderIfCertain(statement: string, number = ''): FlinkVersion | undefined {
  const isTag = /tag|flink[\w-]*:v?\d/i.test(statement);
  const isCertain = isTag
    ? isOfficialImage(statement.replace(/^[^]*[\s"'=]/, ''))
    : !/^\d\.\d$/.test(number) || /flink-\d/.test(statement);
  return isCertain ? tryParseOlderVersion(number) : undefined;
}

/** Finds the version in the name of a folder or a file, such as `flink-1.18.1` or `flink-conf_1_18.yaml`. */
export function findVersionInName(name: string): FlinkVersion | undefined {
  const [, number] = /^flink(?:-conf(?:ig)?)?[-_.]?v?(\d[._]\d{1,2}(?:[._]\d{1,2})?)(?:\.ya?ml)?$/i.exec(name) ?? [];
  const text = number?.replaceAll('_', '.') ?? '';
  return tryParseVersion(text) ?? (/^1\.[1-6]\.\d$/.test(text) ? tryParseOlderVersion(text) : undefined);
}

/** Finds the version of the operator in a chart's dependencies, or in the address of its Helm repository. */
export function findOperatorVersionStatement(text: string): string | undefined {
  const [, minor] =
    /flink-kubernetes-operator(?:-|:|["']?,?\s+(?:repository: \S+\s+)?version: *["']?)(1\.\d{1,2})\.\d/.exec(text) ??
    [];
  // Operators before the oldest known one accept no more than it does.
  return minor && (isOperatorVersion(minor) ? minor : OLDEST_OPERATOR);
}
