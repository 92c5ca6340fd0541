/** What a finding about a deep equality can take for granted. These are part of `ASSUMPTIONS`. */
export const KIND_ASSUMPTIONS = {
  everydayValues: {
    condition: 'it is given such values',
    neededWhen: 'A deep equality throws on null, or goes wrong on two plain objects or two arrays',
    levels: { invented: 'likely' },
  },
  reachedByKind: {
    condition: 'such values reach it',
    neededWhen:
      "It goes wrong on another kind of value. Its parameters' types or a call's arguments can show that kind",
    levels: { observed: 'certain', declared: 'certain', invented: 'possible' },
  },
  unseenTests: {
    condition: 'such values reach it and its imported tests do as they are named',
    neededWhen: 'It asks a function that cannot be seen, such as `isDocument`, what a value is',
    levels: { invented: 'possible' },
  },
} as const;
