// The second half of `npm run build`: what src/generated.d.ts declares.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { templatesModule } from './templates';
import { validatorsModule } from './validators';

const folder = join(__dirname, '..', '..', 'dist', 'generated');
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'templates.js'), templatesModule());
writeFileSync(join(folder, 'validators.js'), validatorsModule());
