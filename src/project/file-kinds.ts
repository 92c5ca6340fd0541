/** JavaScript or TypeScript, by its extension. */
export function isScript(fileName: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(fileName);
}

/** What the command and the language server lint. */
export function isScriptOrComponent(fileName: string): boolean {
  return isScript(fileName) || /\.(vue|svelte)$/.test(fileName);
}
