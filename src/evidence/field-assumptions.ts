/** What a finding about a field that an equality leaves out takes for granted. These are part of `ASSUMPTIONS`. */
export const FIELD_ASSUMPTIONS = {
  changesAlone: {
    condition: '{} can change while the rest stays the same',
    neededWhen:
      "An update is skipped whatever a field holds. It is observed where the file sets the field from a state, and declared by a widget's constructor",
    levels: { observed: 'likely', declared: 'likely', invented: 'possible' },
  },
  partOfValue: {
    condition: '{} is part of the value',
    neededWhen: 'An equality leaves out a field. It is guarded where a base class tests for subclasses',
    levels: { guarded: 'likely', invented: 'possible' },
  },
} as const;
