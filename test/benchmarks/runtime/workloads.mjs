import {
  bytes,
  manyShapes,
  portableBytes,
  records,
  unorderedNumbers,
  unorderedRecords,
} from './equality-workloads.mjs';
import { grid, lists, objects, sparse } from './map-workloads.mjs';
import { aStar } from './path-workloads.mjs';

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
  'unordered-numbers': unorderedNumbers,
  'unordered-records': unorderedRecords,
};
