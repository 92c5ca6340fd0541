// Which end of a range a field's name suggests. These only choose the values that a message shows.
import { Vocabulary } from '../words.js';

export const RANGE_START = new Vocabulary('start begin from min low lower lo left first');
export const RANGE_STOP = new Vocabulary('end stop to until max high upper hi right last');
