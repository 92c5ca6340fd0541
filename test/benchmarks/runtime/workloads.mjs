import {
  bytes,
  manyShapes,
  portableBytes,
  records,
  unorderedNumbers,
  unorderedRecords,
} from './equality-workloads.mjs';
import { grid, lists, objects, sparse } from './map-workloads.mjs';
import { fileNames } from './natural-workloads.mjs';
import { aStar, openList } from './path-workloads.mjs';
import { sortedChurn, sortedFill, sortedIterator, sortedRange } from './sorted-workloads.mjs';

export const workloads = {
  records,
  'many-shapes': manyShapes,
  bytes,
  'portable-bytes': portableBytes,
  sparse,
  grid,
  objects,
  lists,
  'a-star': aStar,
  'open-list': openList,
  sorted: sortedFill,
  'sorted-deletes': sortedChurn,
  'sorted-range': sortedRange,
  'sorted-iterator': sortedIterator,
  'unordered-numbers': unorderedNumbers,
  'unordered-records': unorderedRecords,
  natural: fileNames,
};
