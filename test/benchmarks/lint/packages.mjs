export { CACHE, sourceFilesOf, unpack } from '../../support/published.mjs';

/** Published source to time the rules on. */
export const PACKAGES = [
  { name: 'matrix-react-sdk', version: '3.114.0', paths: ['src'], isTyped: true },
  { name: 'ethers', version: '6.17.0', paths: ['src.ts'], isTyped: true },
  { name: 'rxjs', version: '7.8.2', paths: ['src'], isTyped: true },
  { name: 'webpack', version: '5.113.0', paths: ['lib'] },
  { name: 'three', version: '0.187.0', paths: ['src'] },
  { name: 'monaco-editor', version: '0.58.0', paths: ['esm/vs/editor'] },
];
