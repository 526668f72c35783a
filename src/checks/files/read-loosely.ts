import { OnlyIn, type FileRule } from '../common/rule';

export const readLoosely: FileRule = {
  id: 'read-loosely',
  summary:
    "A file has Flink's keys in a form that flinkplan does not parse, so only each key and its value are checked.",
  why: 'Nothing shows that they reach Flink, or reach it together. So an error is only a warning there, and a warning only advice.',
  onlyIn: OnlyIn.handWrittenFiles,
  example: {
    file: 'flink.jsonnet',
    goodFile: 'flink.json',
    bad: "{ conf: { 'parallelism.default': '2' } }\n",
    good: '{ "conf": { "parallelism.default": "2" } }\n',
  },

  *check({ provenance }) {
    if (!provenance.isReadLoosely) return;
    yield {
      severity: 'info',
      message: "only the names and values of Flink's keys in this file are checked",
      help: 'if a conf file or a manifest is made from it, check that too',
    };
  },
};
