import { commandLinesFormat } from './command-lines';
import { confFormat } from './conf';
import { dockerfileFormat } from './dockerfile';
import type { Format } from './format';
import { loggingFormat } from './logging';
import { looseLinesFormat } from './loose-lines';
import { prometheusFormat } from './prometheus';
import { scriptFormat } from './script';
import { sqlFormat } from './sql';
import { terraformFormat } from './terraform';
import { yamlDataFormat } from './yaml-data';

/**
 * All file formats. A file is read by the first format that recognises it. Plans are made in this order too, so that a
 * script or a Compose service marks its conf folder as used before the files in that folder could be checked on their own.
 */
export const FORMATS: readonly Format[] = [
  prometheusFormat,
  dockerfileFormat,
  commandLinesFormat,
  sqlFormat,
  scriptFormat,
  terraformFormat,
  yamlDataFormat,
  confFormat,
  loggingFormat,
  looseLinesFormat,
];
