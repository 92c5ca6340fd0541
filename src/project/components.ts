const SCRIPT_ELEMENT = /(<script\b(?:[^>"']|"[^"]*"|'[^']*')*>)([^]*?)<\/script\s*>/g;

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}

/** A file's code, at the same offsets. Of a Vue, Svelte or Astro component that is its scripts. */
export function scriptsOf(fileName: string, text: string): string {
  if (!/\.(vue|svelte|astro|html?)$/.test(fileName)) return text;
  let scripts = '';
  for (const { index, 1: tag = '', 2: code = '' } of text.matchAll(SCRIPT_ELEMENT))
    scripts += blank(text.slice(scripts.length, index + tag.length)) + code;
  return scripts;
}
