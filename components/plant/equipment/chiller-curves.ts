/**
 * Generic curves of electric chillers, for temperatures in °F. Those of screw and variable-speed
 * centrifugal machines are from the DOE-2.3 library; the others from NECB 2020, PNNL-26917 and COMNET.
 */

export const COMPRESSORS = [
  'screw',
  'scroll',
  'reciprocating',
  'centrifugal',
  'variableSpeedCentrifugal',
] as const;

interface ChillerCurves {
  /** Of the leaving chilled water and the air or water that enters the condenser. */
  readonly capacity: number[];
  readonly input: number[];
  /** Of the part load, and perhaps the difference of those temperatures. */
  readonly partLoad: number[];
}

type ByCompressor = Partial<Record<(typeof COMPRESSORS)[number], ChillerCurves>>;

export const AIR_COOLED: ByCompressor = {
  screw: {
    capacity: [0.67083991, 0.00274941, 0.00018121, 0.00326176, -3.443e-5, -3.39e-5],
    input: [0.93630576, -0.0101571, 0.00021678, -0.00245357, 0.00013577, -0.00021563],
    partLoad: [0.01040687, 1.05183303, -0.09462459, 0.00163543, -7.79e-6, -0.00060324],
  },
  scroll: {
    capacity: [0.40070684, 0.01861548, 7.199e-5, 0.00177296, -2.014e-5, -8.273e-5],
    input: [0.99006553, -0.00584144, 0.00016454, -0.00661136, 0.00016808, -0.00022501],
    partLoad: [0.06369119, 0.58488832, 0.35280274],
  },
  reciprocating: {
    capacity: [0.57617295, 0.02063133, 7.769e-5, -0.00351183, 3.12e-6, -7.865e-5],
    input: [0.66534403, -0.01383821, 0.00014736, 0.00712808, 4.571e-5, -0.00010326],
    partLoad: [0.1143742, 0.5459334, 0.34229861],
  },
};

export const WATER_COOLED: ByCompressor = {
  screw: {
    capacity: [0.89823067, 0.0004535, 0.0002369, -0.0010475, -2.93e-5, -2.035e-5],
    input: [0.62493628, -0.00099309, 0.00017366, -0.00086447, 0.00019627, -0.0003377],
    partLoad: [-0.11699212, 1.2635448, -0.2194667, 0.00294536, 1.688e-5, -0.00185917],
  },
  scroll: {
    capacity: [0.36131454, 0.01855477, 3.011e-5, 0.00093592, -1.518e-5, -5.481e-5],
    input: [1.00121431, -0.01026981, 0.00016703, -0.00128136, 0.00014613, -0.00021959],
    partLoad: [0.04411957, 0.64036703, 0.31955532],
  },
  reciprocating: {
    capacity: [0.58531422, 0.01539593, 7.296e-5, -0.00212462, -7.15e-6, -4.597e-5],
    input: [0.46140041, -0.00882156, 8.223e-5, 0.00926607, 5.722e-5, -0.00011594],
    partLoad: [0.08144133, 0.41927141, 0.49939604],
  },
  centrifugal: {
    capacity: [-0.29861976, 0.02996076, -0.00080125, 0.01736268, -0.00032606, 0.00063139],
    input: [0.51777196, -0.00400363, 2.028e-5, 0.00698793, 8.29e-5, -0.00015467],
    partLoad: [0.17149273, 0.58820208, 0.23737257],
  },
  variableSpeedCentrifugal: {
    capacity: [-0.38924539, -0.02195141, -0.00027343, 0.04974775, -0.00053441, 0.00067295],
    input: [1.42868245, -0.0822775, 0.00030243, 0.03622194, -0.00029211, 0.00043788],
    partLoad: [0.14703037, -0.00349667, 1.01161313, -0.00359697, 0.00027167, -0.01164471],
  },
};
