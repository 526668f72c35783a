import { confFormat } from './conf';
import type { Format } from './format';
import { loggingFormat } from './logging';
import { manifestFormat } from './manifest';
import { prometheusFormat } from './prometheus';
import { scriptFormat } from './script';

/**
 * All file formats. A file is read by the first format that recognises it. Plans are made in this order too, so that a
 * script marks its conf folder as used before the files in that folder could be checked on their own.
 */
export const FORMATS: readonly Format[] = [prometheusFormat, scriptFormat, manifestFormat, confFormat, loggingFormat];
