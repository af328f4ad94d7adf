import fc from 'fast-check';

export const sum = (values) => [...values].reduce((total, value) => total + value, 0);

/** Any number in this range, for a property test. */
export const between = (min, max) => fc.double({ min, max, noNaN: true });
