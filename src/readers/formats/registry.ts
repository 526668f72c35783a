import { confFormat } from './conf';
import type { Format } from './format';
import { loggingFormat } from './logging';
import { manifestFormat } from './manifest';
import { prometheusFormat } from './prometheus';
import { scriptFormat } from './script';

/**
 * Every format. The first one that claims a file reads it. Plans are made in this order too, so that a script has taken
 * its conf folder before the files in that folder would be judged on their own.
 */
export const FORMATS: readonly Format[] = [prometheusFormat, scriptFormat, manifestFormat, confFormat, loggingFormat];
