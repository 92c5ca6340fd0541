// What names suggest about a sorted list.
import { Vocabulary } from '../words.js';

/** In the name of a function that checks two values for equality, as assertions do. */
export const EQUALITY_CHECK = new Vocabulary('expect eq same equal equals to-be to-match');

/** In the name of text that stands for a value, or of a function that makes it. */
export const SIGNATURE = new Vocabulary('key hash signature fingerprint canonical canonicalize');

/** In the name of numbers from the calendar, which keep their width. */
export const CALENDAR = new Vocabulary(
  'year years timestamp timestamps epoch weekday weekdays week-day week-days day-of-week days-of-week day-of-the-week days-of-the-week',
);

/** The whole name of a point in time. `times` are as often durations. */
export const TIME = new Vocabulary('time ts get-time get-day get-utc-day');

/** Ends the name of days, which may be those of a week or of a month. */
export const DAYS = new Vocabulary('days');

/** In a name that shows the days nearby to be those of a week. */
export const WEEK = new Vocabulary('weekday weekdays weekend weekends week-day week-days');

/** In the name of a function that may order what it is given, and so is worth reading in another file. */
export const MAY_ORDER = new Vocabulary(
  'by compare comparing comparator cmp sort sorted sorter order ordered rank asc ascending desc descending min max minimum maximum clamp between within range less lesser greater gt gte lt lte larger largest smaller smallest higher highest lower lowest earlier earliest later latest newer newest older oldest before after top best exceeds search bisect heap queue',
);
