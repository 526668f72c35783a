import Ajv, { _ } from 'ajv';
import standalone from 'ajv/dist/standalone';
import { ACCEPTS } from '../../src/props/validation/formats';
import schema from '../../src/props/validation/props.schema.json';

/** A module with a validator for each interface of props. Its errors carry their schemas, for `describeFaults`. */
export function validatorsModule(): string {
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    messages: false,
    inlineRefs: false,
    strictTypes: false,
    formats: ACCEPTS,
    schemas: { props: schema },
    code: { source: true, formats: _`require('./formats').ACCEPTS` },
  });
  const names = Object.keys(schema.definitions).filter((name) => name.endsWith('Props'));
  const code = standalone(ajv, Object.fromEntries(names.map((name) => [name, `props#/definitions/${name}`])));
  return `${code}\nexports.VALIDATORS = { ...exports };\n`;
}
