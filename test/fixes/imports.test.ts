import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Linter } from 'eslint';
import { afterAll, describe, expect, it } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';
import { PROJECT } from '../support/project.js';
import { holds, typeErrors } from '../support/repairs.js';
import { fix, lint } from '../support/rule-tests.js';

const rule = 'no-reference-equality';
const FROM = "from 'equality-comparers'";
const IMPORT = `import { equals } ${FROM};`;
const REQUIRE = "const { equals } = require('equality-comparers');";

/** In each text, `@` is a comparison that needs `equals`, and `@name` is its repair. */
const expand = (text: string) =>
  text.replace(/@([a-z][\w.]*)?(?=[;)\r\n]|$)/g, (_, name) => (name ? `${name}(a, [1])` : 'a === [1]'));

describe('the import that a fix adds', () => {
  it.each([
    ['joins an import', `import { hash } ${FROM};\nf(@);`, `import { hash, equals } ${FROM};\nf(@equals);`],
    [
      'joins a list of lines',
      `import {\n\thash,\n} ${FROM};\nf(@);`,
      `import {\n\thash,\n\tequals,\n} ${FROM};\nf(@equals);`,
    ],
    [
      'leaves a comment with its name',
      `import {\n  hash, // why\n} ${FROM};\nf(@);`,
      `import {\n  equals,\n  hash, // why\n} ${FROM};\nf(@equals);`,
    ],
    [
      'stays out of a type import',
      `import type { Hasher } ${FROM};\nf(@);`,
      `import type { Hasher } ${FROM};\n${IMPORT}\nf(@equals);`,
    ],
    [
      'uses an alias that is there',
      `import { equals as same } ${FROM};\nf(@);`,
      `import { equals as same } ${FROM};\nf(@same);`,
    ],
    ['uses a namespace', `import * as eq ${FROM};\nf(@);`, `import * as eq ${FROM};\nf(@eq.equals);`],
    [
      'avoids a name that is taken',
      'export const equals = @;',
      `import { equals as runtimeEquals } ${FROM};\n\nexport const equals = @runtimeEquals;`,
    ],
    [
      'avoids a global',
      'export default equals(@);',
      `import { equals as runtimeEquals } ${FROM};\n\nexport default equals(@runtimeEquals);`,
    ],
    [
      'gets round a shadow',
      `${IMPORT}\nlist.map((equals) => @);`,
      `import { equals, equals as runtimeEquals } ${FROM};\nlist.map((equals) => @runtimeEquals);`,
    ],
    ['goes below a shebang', '#!/usr/bin/env node\nf(@);', `#!/usr/bin/env node\n${IMPORT}\n\nf(@equals);`],
    [
      'goes below a directive',
      "'use client';\n\nexport default @;",
      `'use client';\n\n${IMPORT}\n\nexport default @equals;`,
    ],
    [
      'goes between a header and a doc comment',
      '// @ts-check\n/** Doc. */\nexport default @;',
      `// @ts-check\n${IMPORT}\n\n/** Doc. */\nexport default @equals;`,
    ],
    ['goes after a trailing comment', "import 'x'; // why\nf(@);", `import 'x'; // why\n${IMPORT}\nf(@equals);`],
    [
      'follows quotes and semicolons',
      'import "x"\nf(@)',
      'import "x"\nimport { equals } from "equality-comparers"\nf(@equals)',
    ],
    [
      'keeps a byte-order mark and CRLF',
      "\uFEFFimport 'x';\r\nf(@);\r\n",
      `\uFEFFimport 'x';\r\n${IMPORT}\r\nf(@equals);\r\n`,
    ],
    ['is a require in CommonJS', "const x = require('x');\nx(@);", `const x = require('x');\n${REQUIRE}\nx(@equals);`],
    ['is a require beside module.exports', 'module.exports = @;', `${REQUIRE}\n\nmodule.exports = @equals;`],
    [
      'joins a require',
      "const { hash } = require('equality-comparers');\nf(@);",
      "const { hash, equals } = require('equality-comparers');\nf(@equals);",
    ],
    [
      'keeps a guarding semicolon',
      "const x = require('x')\n;[x].map(() => @)\nf()\nf()",
      `const x = require('x')\n${REQUIRE.slice(0, -1)}\n;[x].map(() => @equals)\nf()\nf()`,
    ],
    [
      'is left out of a UMD file',
      "if (typeof module === 'object') module.exports = @;",
      "if (typeof module === 'object') module.exports = @;",
    ],
    ['is left out of what may be a page script', 'window.same = @;', 'window.same = @;'],
  ])('%s', (_, before, after) => {
    expect(fix(expand(before), { rule, filename: 'file.js' })).toBe(expand(after));
  });

  it('is not even suggested in a classic script', () => {
    const config = [plugin.configs.recommended, { languageOptions: { sourceType: 'script' } }];
    const [message] = new Linter({ cwd: PROJECT }).verify(expand('f(@);'), config, path.join(PROJECT, 'page.js'));
    expect(message.ruleId).toBe(`equality/${rule}`);
    expect([message.fix, message.suggestions]).toEqual([undefined, undefined]);
  });

  it('comes from the module that the settings name', () => {
    const fixed = fix(expand('export default @;'), { rule, settings: { runtime: '#equality' } });
    expect(fixed).toBe(expand("import { equals } from '#equality';\n\nexport default @equals;"));
  });

  it('is one import, however many fixes need it', () => {
    const checks = (n: number) => [
      `new Map([[[${n}], 1]]).has([${n}])`,
      `new Set([[${n}]]).has([${n}])`,
      `new Set<object[]>([[node]]).has([node])`,
      `[[${n}]].includes([${n}])`,
      `[[${n}]].indexOf([${n}]) === 0`,
      `Array.of(${n}) === Array.of(${n})`,
      `Uint8Array.of(${n}) === Uint8Array.of(${n})`,
    ];
    const list = Array.from({ length: 20 }, (_, n) => checks(n)).flat();
    const code = `const node = { id: 1 };\nexport const holds = () => [\n${list.join(',\n')}].every(Boolean);`;
    const fixed = fix(code);
    expect(fixed.match(/equality-comparers/g)).toHaveLength(1);
    expect([lint(fixed), typeErrors(fixed), holds(fixed)]).toEqual([[], [], true]);
  });
});

describe('a project that does not declare the runtime', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'equality-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));

  it.each(['{}', '{ not JSON'])('gets a suggestion that names the package, with %s', (manifest) => {
    fs.writeFileSync(path.join(folder, 'package.json'), manifest);
    const linter = new Linter({ cwd: folder });
    const [message] = linter.verify(
      expand('export default @;'),
      [plugin.configs.recommended],
      path.join(folder, 'a.js'),
    );
    expect(message.fix).toBeUndefined();
    expect(message.suggestions[0].desc).toMatch(/It needs the package `equality-comparers`\.$/);
  });
});
