/** JavaScript or TypeScript, by its extension. */
export function isScript(fileName: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(fileName);
}

/** What the command and the language server lint. */
export function isScriptOrComponent(fileName: string): boolean {
  return isScript(fileName) || /\.(vue|svelte)$/.test(fileName);
}

/** `a.d.ts`, and `a.d.css.ts`, which declares `a.css`. */
export function isDeclarationFile(fileName: string): boolean {
  return /\.d\.([cm]?ts|[^./\\]+\.ts)$/.test(fileName);
}

export function isInstalled(fileName: string): boolean {
  return /[/\\]node_modules[/\\]/.test(fileName);
}

/** Whether a file is linted without being named on the command line. */
export function isLintable(fileName: string): boolean {
  return isScriptOrComponent(fileName) && !isDeclarationFile(fileName) && !isInstalled(fileName);
}
