import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import manifest from '../../package.json' with { type: 'json' };

/** Undefined where the plugin has been bundled into another package, without its pages. */
function locateManifest(): URL | undefined {
  try {
    return pathToFileURL(createRequire(import.meta.url).resolve(`${manifest.name}/package.json`));
  } catch {
    return undefined;
  }
}

const MANIFEST_URL = locateManifest();

/** The file URL of a rule's page in the installed package. */
export function pageUrlOf(ruleName: string): string | undefined {
  return MANIFEST_URL && new URL(`docs/rules/${ruleName}.md`, MANIFEST_URL).href;
}
