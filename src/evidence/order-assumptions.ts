/** What a finding about a sorted collection or a sorted list can take for granted. These are part of `ASSUMPTIONS`. */
export const ORDER_ASSUMPTIONS = {
  keysApart: {
    condition: 'the fields do not follow from each other',
    neededWhen: 'A sort and a search, or a sort and `sortedUniq`, read different fields',
    levels: { invented: 'likely' },
  },
  inThatPart: {
    condition: 'such values meet in that part of the list',
    neededWhen: 'They read different fields, and only a filtered or bounded part of the list is used',
    levels: { invented: 'possible' },
  },
  keysRepeat: {
    condition: 'two items can tie',
    neededWhen: 'Only an `id` or a text shows that tied items differ, or they are the keys of a map',
    levels: { invented: 'likely' },
  },
  meantToKeepTies: {
    condition: 'the order is not meant as their key',
    neededWhen: 'A sorted set goes by text or a counted number, or a sorted map by a field of items with no equals',
    levels: { invented: 'possible' },
  },
  copiesDiffer: {
    condition: 'equal items can differ in what is ordered',
    neededWhen: '`compareTo` reads more than `equals` does',
    levels: { invented: 'possible' },
  },
  stillStored: {
    condition: 'the item is stored at that time',
    neededWhen: 'Another function, or an earlier turn of a search for the cheapest path, has stored it',
    levels: { invented: 'likely' },
  },
} as const;
