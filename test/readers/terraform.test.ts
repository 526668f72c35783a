import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parseHcl } from '../../src/readers/terraform/hcl';
import { toPlainData } from '../../src/readers/yaml/node';
import { check, faultsIn } from '../support/check';
import { checkRepository } from '../support/repository';

const TYPO = 'heartbeat.timout';
const readAttributes = (text) => toPlainData({ line: 1, entries: parseHcl({ file: 'a.tf', text }).attributes });

test.each([
  ['a = "x # y" # z', 'x # y'],
  ['a = "1\\n\\"2\\""', '1\n"2"'],
  ['a = "${f("d")}-${b["c"]}"', '${f("d")}-${b["c"]}'],
  ['a = [1, true,\n "b", // c\n]', [1, true, 'b']],
  ['a = { b : 0.5, "c.d" = var.e }', { b: '0.5', 'c.d': '${...}' }],
  ['a = var.b ? 1 : 2', '${...}'],
  ['a = <<-EOT\n    b\n      c }\n    EOT', 'b\n  c }\n'],
  ['a = jsonencode({ b = 1 })', { b: 1 }],
  ['a = merge(var.b, /* ) */\n { c = 1 })', { c: 1 }],
  ['a = { b = 1 }[var.c]', '${...}'],
  ['a = { (var.b) = 1, c = 2 }', { c: 2 }],
])('%j is read', (text, value) => {
  expect(readAttributes(`${text}\nlast = 1\n`)).toEqual({ a: value, last: 1 });
});

test('any text is read to its end', () => {
  const piece = fc.constantFrom(...'{}[](),=:"\n\\# a1', '${', '<<A\n', '\nA\n', '/*', '*/');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 60 }), (pieces) => {
      expect(parseHcl({ file: 'a.tf', text: pieces.join('') }).blocks).toBeInstanceOf(Array);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('nesting past the limit is refused', async () => {
  const { failures } = await check({ 'a.tf': `flink = ${'['.repeat(100_000)}` });
  expect(failures).toEqual([expect.stringContaining('nested deeper than the limit of 100 levels')]);
});

test.each([
  [
    'a manifest',
    `resource "kubernetes_manifest" "a" {\n manifest = {\n apiVersion = "flink.apache.org/v1beta1"\n kind = "FlinkDeployment"\n spec = { flinkConfiguration = {\n "${TYPO}" = "1" } } } }\n`,
  ],
  [
    'decoded YAML',
    `resource "kubernetes_manifest" "a" {\n manifest = yamldecode(<<A\napiVersion: flink.apache.org/v1beta1\nkind: FlinkDeployment\nspec:\n  flinkConfiguration:\n    ${TYPO}: "1"\nA\n )\n}\n`,
  ],
  [
    'a container',
    `resource "docker_container" "a" {\n image = var.image\n command = ["taskmanager"]\n env = ["FLINK_PROPERTIES=${TYPO}: 1"]\n}\n`,
  ],
  [
    "EMR's JSON",
    `resource "aws_emr_cluster" "a" {\n configurations_json = <<A\n[{"Classification": "flink-conf",\n"Properties": {"${TYPO}": "1"}}]\nA\n}\n`,
  ],
])('a key in %s is found', async (_, text) => {
  const line = text.split('\n').findIndex((each) => each.includes(TYPO)) + 1;
  expect(await faultsIn({ 'a.tf': text }, '1.18')).toEqual([`${line} error unknown-key`]);
});

test("the provider's workload comes with its ConfigMap and its Service from other files", async () => {
  const { findings } = await check({
    'conf.tf': `resource "kubernetes_config_map_v1" "a" {
  metadata { name = "conf" }
  data = {
    "flink-conf.yaml" = <<A
      jobmanager.memory.process.size: 1600m
      ${TYPO}: 1
    A
  }
}`,
    'service.tf': `resource "kubernetes_service" "a" {
  spec {
    type     = "NodePort"
    selector = { app_name = "flink" }
    port { target_port = 8081 }
  }
}`,
    'workload.tf': `resource "kubernetes_deployment" "a" {
  spec {
    template {
      metadata { labels = { app_name = "flink" } }
      spec {
        host_pid = false
        toleration { key = "spot" }
        container {
          name  = "main"
          image = "flink:1.18.1"
          args  = ["jobmanager"]
          volume_mount {
            name       = "conf"
            mount_path = "/opt/flink/conf"
          }
        }
        volume {
          name = "conf"
          config_map { name = "conf" }
        }
      }
    }
  }
}`,
  });
  expect(findings.filter(({ severity }) => severity !== 'info')).toMatchObject([
    { file: 'conf.tf', line: 6, rule: 'unknown-key', message: expect.stringContaining('1.18.1') },
    { file: 'service.tf', line: 1, rule: 'rest-exposed' },
  ]);
});

test.each([
  ['a directive', `c = {\n  "parallelism.default" = "%{ if x }4%{ else }2%{ endif }"\n}\n`],
  ['a lookup', `c = {\n  "parallelism.default" = lookup({ a = 1 }, var.b)\n}\n`],
  ['a description', `variable "flink" {\n  description = <<A\nparallelism.default: the default\nA\n}\n`],
])('%s is no fault', async (_, text) => {
  expect(await faultsIn({ 'a.tf': text }, '1.18')).toEqual([]);
});

test.each([
  ['a string that is never closed', `"${'${a}'.repeat(100_000)}`],
  ['a long string', `"${'x'.repeat(12_000_000)}"`],
  ['a deep indentation', `<<A\n${' '.repeat(100_000)}x\nA`],
])('%s is read', (_, value) => {
  expect(parseHcl({ file: 'a.tf', text: `a = ${value}\n` }).attributes).toHaveLength(1);
});

test('--fix leaves a key alone, as other code may look it up', () => {
  const text = `c = {\n  "parallelism.default" = 1\n  "${TYPO}" = 1\n}\n`;
  const { status, cwd } = checkRepository({ 'a.tf': text }, '--fix', '--flink-version', '1.18');
  expect({ status, text: readFileSync(join(cwd, 'a.tf'), 'utf8') }).toEqual({ status: 1, text });
});
