// What names suggest about text with dots in it.
import { Vocabulary } from '../words.js';

/** In the name of a version, or of a function that reads one. */
export const ONE_VERSION = new Vocabulary('version semver ver');

/** In the name of other numbers with dots between them, or of several versions. */
export const DOTTED_NUMBERS = new Vocabulary('versions ip ips ipv-4 octet octets');

export const MAJOR = new Vocabulary('major');
export const MINOR = new Vocabulary('minor');
export const PATCH = new Vocabulary('patch micro');

/** In the names of the parts of a version, from the first on. */
export const VERSION_PARTS = [MAJOR, MINOR, PATCH];
