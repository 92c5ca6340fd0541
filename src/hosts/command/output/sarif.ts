// SARIF 2.1.0, which code scanning services read.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../../../package.json' with { type: 'json' };
import type { Rule } from '../../../checks/define-rule.js';
import * as ruleModules from '../../../driver/rule-table.js';
import type { OutputOptions, Place, ReportedFinding, ReportedRepair } from '../results.js';
import type { Format } from './format.js';
import { toJson } from './json.js';
import { pathWithin } from './paths.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const ROOT = '%SRCROOT%';

const RULES = Object.entries<Rule>({ ...ruleModules }).map(([name, { description }]) => ({
  id: `equality/${name}`,
  name,
  shortDescription: { text: description },
  fullDescription: { text: `${description}.` },
  help: { text: `${description}. See docs/rules/${name}.md in the package ${manifest.name}.` },
}));

/** In a message, `[text](1)` would be a link and `{0}` a placeholder. */
function messageOf(text: string): object {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]').replace(/\{\d+\}/g, '{$&}') };
}

function regionOf({ line, column, endLine, endColumn }: Place): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function fixOf(artifactLocation: object, { description, edits }: ReportedRepair): object {
  const replacements = edits.map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } }));
  return { description: messageOf(description), artifactChanges: [{ artifactLocation, replacements }] };
}

function resultOf(artifactLocation: object, finding: ReportedFinding): object {
  return {
    ruleId: finding.ruleId,
    ruleIndex: RULES.findIndex(({ id }) => id === finding.ruleId),
    level: finding.severity === 'error' ? 'error' : 'warning',
    message: messageOf(finding.message),
    locations: [{ physicalLocation: { artifactLocation, region: regionOf(finding) } }],
    fixes: finding.repairs.map((repair) => fixOf(artifactLocation, repair)),
  };
}

export function sarifFormat({ folder }: OutputOptions): Format {
  const results: object[] = [];
  const notifications: object[] = [];

  function locate(file: string): object {
    const uri = pathWithin(folder, file)?.split('/').map(encodeURIComponent).join('/');
    return uri ? { uri, uriBaseId: ROOT } : { uri: pathToFileURL(file).href };
  }

  function notify(file: string, reason: string): void {
    const locations = [{ physicalLocation: { artifactLocation: locate(file) } }];
    notifications.push({ level: 'warning', message: messageOf(reason), locations });
  }

  return {
    linted({ file, findings, complaints = [] }) {
      for (const finding of findings) results.push(resultOf(locate(file), finding));
      for (const complaint of complaints) notify(file, complaint);
      return '';
    },
    skipped: notify,
    end() {
      const run = {
        tool: { driver: { name: manifest.name, version: manifest.version, rules: RULES } },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
        originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(path.join(folder, path.sep)).href } },
        columnKind: 'utf16CodeUnits',
        newlineSequences: ['\r\n', '\n', '\r', '\u2028', '\u2029'],
        results,
      };
      return toJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] });
    },
  };
}
