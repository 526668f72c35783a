// Writes the files that are made from the source: `npm run generate`. With --check it only says which are out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** In this order, and loaded late, as the later ones import the earlier ones' output. */
const FILES: Readonly<Record<string, () => Promise<string>>> = {
  'src/targets/props.schema.json': async () => (await import('./props-schema.js')).propsSchema(),
};

async function generate(isCheck: boolean): Promise<void> {
  for (const [name, make] of Object.entries(FILES)) {
    const [file, content] = [join(__dirname, '..', '..', name), await make()];
    if (existsSync(file) && readFileSync(file, 'utf8') === content) continue;
    if (isCheck) {
      console.error(`${name} is out of date: run npm run generate`);
      process.exitCode = 1;
    } else writeFileSync(file, content);
  }
}

void generate(process.argv.includes('--check'));
