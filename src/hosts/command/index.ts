// The command `eslint-plugin-equality`, which is also behind `npm start`.
import manifest from '../../../package.json' with { type: 'json' };
import { readCall, usageFor } from './arguments.js';
import { printable } from './output/terminal.js';
import { WrongCall } from './wrong-call.js';

async function main(args: readonly string[]): Promise<void> {
  const call = readCall(args);
  switch (call.action) {
    case 'help':
      return console.log(usageFor(args));
    case 'version':
      return console.log(manifest.version);
    case 'serve': {
      const server = (await import(new URL('language-server.js', import.meta.url).href)) as { serve(): void };
      return server.serve();
    }
    case 'lint':
      // The rules are set up only for a call that needs them.
      return (await import('./run.js')).run(call);
  }
}

const args = process.argv.slice(2);
try {
  await main(args);
} catch (error) {
  // Code 1 would pass a fault of ours off as a finding.
  process.exitCode = 2;
  console.error(error instanceof WrongCall ? `${printable(error.message)}\n\n${usageFor(args)}` : error);
}
