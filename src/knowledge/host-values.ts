// What browsers and Node hand to a program, and whether that is text or a number.

const names = (list: string): ReadonlySet<string | undefined> => new Set(list.split(' '));

/** The calls that give a DOM element. */
export const ELEMENT_FINDERS = names('getElementById querySelector closest createElement');

/** The calls that give a list of DOM elements. */
export const ELEMENT_LISTERS = names('querySelectorAll getElementsByClassName getElementsByTagName getElementsByName');

/** The properties that hold a DOM element. */
export const ELEMENT_PROPERTIES = names(
  'target currentTarget relatedTarget parentElement parentNode documentElement activeElement nativeElement',
);

/** The properties of an element that hold text. */
export const TEXT_PROPERTIES = names('textContent innerText innerHTML');

/** The property of an element that holds its `data-` attributes, as text. */
export const DATA_ATTRIBUTES = 'dataset';

/** The properties of a keyboard event that hold a number. */
export const KEY_CODES = names('keyCode charCode');

/** The properties of a request that hold what its URL spells out. */
export const URL_PARTS = names('params query');

/** The methods of a Date that give a number. Other classes have some of these names too. */
export const DATE_PARTS = names('getFullYear getMonth getDay getHours getMinutes getSeconds');

/** The attributes that only HTML has. */
export const HTML_ATTRIBUTE =
  /^(data-|aria-|(tabindex|colspan|rowspan|maxlength|minlength|contenteditable|draggable)$)/;

/** The methods of a string that give the number of a character. */
export const CODE_METHODS = names('charCodeAt codePointAt');

/** The global functions that give text which was typed or stored. */
export const TEXT_READERS = names('localStorage.getItem sessionStorage.getItem prompt');

/** The globals that a mini program is declared with. Its `dataset` keeps the types of its values. */
export const MINI_PROGRAM_GLOBALS = ['Page', 'Component'];

/** The methods that take a listener off, which they find by reference. */
export const LISTENER_REMOVERS = ['removeEventListener', 'removeListener', 'off'];
