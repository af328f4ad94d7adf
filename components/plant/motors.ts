export const MOTOR_CLASSES = ['standard', 'high', 'premium'] as const;

const WATTS_PER_HORSEPOWER = 745.7;

/** The most shaft power, hp, and then the efficiency of each class (DOE-2.2 Dictionary, 2009). */
const MOTORS = [
  [0.083, 0.49, 0.49, 0.49],
  [0.125, 0.55, 0.55, 0.55],
  [0.167, 0.6, 0.6, 0.6],
  [0.25, 0.64, 0.64, 0.64],
  [0.333, 0.66, 0.66, 0.66],
  [0.5, 0.7, 0.76, 0.8],
  [0.75, 0.72, 0.77, 0.84],
  [1.0, 0.79, 0.825, 0.855],
  [1.5, 0.8, 0.84, 0.855],
  [2.5, 0.8, 0.84, 0.855],
  [3.9, 0.81, 0.865, 0.875],
  [6.9, 0.82, 0.875, 0.902],
  [12.9, 0.85, 0.885, 0.917],
  [17.9, 0.86, 0.91, 0.91],
  [20.9, 0.87, 0.91, 0.924],
  [29.9, 0.88, 0.917, 0.93],
  [69.9, 0.89, 0.93, 0.941],
  [139.9, 0.9, 0.941, 0.95],
  [Infinity, 0.91, 0.95, 0.962],
];

/** Of a motor that gives `shaftPower` W. */
export function motorEfficiency(kind: (typeof MOTOR_CLASSES)[number], shaftPower: number): number {
  const row = MOTORS.findIndex(([most]) => shaftPower <= most * WATTS_PER_HORSEPOWER);
  return MOTORS[row][1 + MOTOR_CLASSES.indexOf(kind)];
}
