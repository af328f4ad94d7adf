/**
 * A tower's approach, K, as a polynomial in the wet bulb t, °C, the range r, K, and the ratios of
 * water and air flow to the model's own, w and a.
 */

export interface Correlation {
  readonly coefficients: readonly number[];
  /** The lowest and highest for which it was fitted. */
  readonly wetBulb: readonly [number, number];
  readonly waterRatio: readonly [number, number];
  readonly largestRange: number;
  approach(c: readonly number[], t: number, r: number, w: number, a: number): number;
}

/** Benton and others (2002), for a crossflow tower: every term of up to third degree in a³, w, t and r. */
const coolTools: Correlation = {
  coefficients: [
    0.52049709836241, -10.617046395344, 10.7292974722538, -2.74988377158227, 4.73629943913743,
    -8.25759700874711, 1.57640938114136, 6.51119643791324, 1.50433525206692, -3.2888529287801,
    0.0257786145353773, 0.182464289315254, -0.0818947291400898, -0.215010003996285,
    0.0186741309635284, 0.0536824177590012, -0.00270968955115031, 0.00112277498589279,
    -0.00127758497497718, 0.0000760420796601607, 1.43600088336017, -0.5198695909109,
    0.117339576910507, 1.50492810819924, -0.135898905926974, -0.152577581866506,
    -0.0533843828114562, 0.00493294869565511, -0.00796260394174197, 0.000222619828621544,
    -0.0543952001568055, 0.00474266879161693, -0.0185854671815598, 0.00115667701293848,
    0.000807370664460284,
  ],
  wetBulb: [-1, 26.6667],
  waterRatio: [0.75, 1.25],
  largestRange: 11.1111,
  approach(c, t, r, w, a) {
    const fan = a * a * a;
    let [sum, term] = [0, 0];
    for (let i = 0, ri = 1; i <= 3; i++, ri *= r) {
      for (let j = i, tj = ri; j <= 3; j++, tj *= t) {
        for (let k = j, wk = tj; k <= 3; k++, wk *= w) {
          for (let l = k, product = wk; l <= 3; l++, product *= fan) sum += c[term++] * product;
        }
      }
    }
    return sum;
  },
};

/** York International's: every product of up to second degree in each of t, r and w/a. */
const yorkCalc: Correlation = {
  coefficients: [
    -0.359741205, -0.055053608, 0.0023850432, 0.173926877, -0.0248473764, 0.00048430224,
    -0.005589849456, 0.0005770079712, -0.00001342427256, 2.84765801111111, -0.121765149,
    0.0014599242, 1.680428651, -0.0166920786, -0.0007190532, -0.025485194448, 0.0000487491696,
    0.00002719234152, -0.0653766255555556, -0.002278167, 0.0002500254, -0.0910565458, 0.00318176316,
    0.000038621772, -0.0034285382352, 0.00000856589904, -0.000001516821552,
  ],
  wetBulb: [-34.4, 29.4444],
  waterRatio: [0.75, 1.25],
  largestRange: 22.2222,
  approach(c, t, r, w, a) {
    let [sum, term] = [0, 0];
    for (let i = 0, liquid = 1; i <= 2; i++, liquid *= w / a) {
      for (let j = 0, rj = liquid; j <= 2; j++, rj *= r, term += 3) {
        sum += rj * (c[term] + t * (c[term + 1] + t * c[term + 2]));
      }
    }
    return sum;
  },
};

/** The coefficients are as EnergyPlus has them. */
export const CORRELATIONS = { coolTools, yorkCalc };
