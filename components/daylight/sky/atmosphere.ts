/** Sun and sky light through a cloudless atmosphere, by the fits in Winkelmann (1983). */
import { clearIntegral } from './skies.ts';

const DEGREES = 180 / Math.PI;
/** The fit for the zenith holds up to this altitude of the sun, rad. */
const HIGH_SUN = 60 / DEGREES;
/** lm/W */
const EXTRATERRESTRIAL_EFFICACY = 93.73;
/** In thick haze the fit for efficacy runs away, so it is held here, lm/W. */
const HIGHEST_EFFICACY = 150;

/** Normal to the beam, lx. */
export function extraterrestrialIlluminance(dayOfYear: number): number {
  const u = (2 * Math.PI * dayOfYear) / 366;
  const even = 4248 * Math.cos(u) + 82.5 * Math.cos(2 * u) - 0.43 * Math.cos(3 * u);
  const odd = 169.1 * Math.sin(u) + 9.14 * Math.sin(2 * u) + 17.26 * Math.sin(3 * u);
  return 126_820 + even + odd;
}

/** A quadratic for `clearIntegral`, with the sun above 60°. */
export function highSunIntegral(altitude: number): number {
  const beyond = (altitude - HIGH_SUN) * DEGREES;
  return 3.25 - 0.105 * beyond + 0.001 * beyond * beyond;
}

/** cd/m². Above 60°, the sky's illuminance rises with the sine of the sun's altitude. */
function zenithLuminance(altitude: number, linkeTurbidity: number): number {
  const t = Math.max(3, linkeTurbidity);
  const fitted = (1340 * t - 3460) * Math.tan(Math.min(altitude, HIGH_SUN)) + 100 * t + 900;
  if (altitude <= HIGH_SUN) return fitted;
  const narrowing = highSunIntegral(HIGH_SUN) / highSunIntegral(altitude);
  return (fitted * narrowing * Math.sin(altitude)) / Math.sin(HIGH_SUN);
}

/** For each unit of air mass and of Linke's turbidity. */
function luminousExtinction(turbidity: number, linkeTurbidity: number): number {
  if (turbidity < 0.075) return 0.1512 - 0.0262 * linkeTurbidity;
  if (turbidity < 0.15) return 0.1656 - 0.0215 * linkeTurbidity;
  return 0.2021 - 0.0193 * linkeTurbidity;
}

/** The same for the whole spectrum, at the sun's altitude a. */
function radiantExtinction(a: number): number {
  const even = -2.1099 * Math.cos(a) + 0.6322 * Math.cos(2 * a) + 0.0252 * Math.cos(3 * a);
  const odd = -1.0022 * Math.sin(a) + 1.0077 * Math.sin(2 * a) - 0.2606 * Math.sin(3 * a);
  return 1.4899 + even + odd;
}

export interface AirClarity {
  /** Ångström's coefficient, up to 0.3. */
  readonly turbidity: number;
  /** m */
  readonly precipitableWater: number;
}

/** The beam keeps the share exp(−a·m·T), with a its extinction, m air mass and T turbidity. */
export class ClearAtmosphere {
  linkeTurbidity = 0;
  airMass = 0;
  /** cd/m² */
  zenithLuminance = 0;
  /** From the sky on a horizontal plane, lx. */
  skyIlluminance = 0;
  /** Of the sun's light. */
  beamTransmittance = 0;
  /** lm/W */
  beamEfficacy = 0;

  /** The sun's `altitude` is from 0 to π/2, and the site's `elevation` is in m. */
  update(altitude: number, elevation: number, { turbidity, precipitableWater }: AirClarity): void {
    const degrees = altitude * DEGREES;
    const centimetres = 100 * precipitableWater;
    const ofVapour = (degrees + 85) / (39.5 * Math.exp(-centimetres) + 47.4) + 0.1;
    const linke = ofVapour + (16 + 0.22 * centimetres) * turbidity;
    const extinction = luminousExtinction(turbidity, linke);
    this.linkeTurbidity = linke;
    this.airMass =
      (1 - elevation / 10_000) / (Math.sin(altitude) + 0.15 * (degrees + 3.885) ** -1.253);
    this.zenithLuminance = zenithLuminance(altitude, linke);
    this.skyIlluminance = this.zenithLuminance * clearIntegral(altitude);
    this.beamTransmittance = Math.exp(-extinction * this.airMass * linke);
    const enrichment = Math.exp((radiantExtinction(altitude) - extinction) * this.airMass * linke);
    this.beamEfficacy = Math.min(HIGHEST_EFFICACY, EXTRATERRESTRIAL_EFFICACY * enrichment);
  }
}
