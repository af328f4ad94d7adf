import { atIndex } from '../numerics/interpolation.ts';
import { glassThenSheet, sheetThenGlass, type Sheet } from './blind-optics.ts';
import { paneAtAngle, type LightSplit, type PaneOptics, type Polarised } from './pane-optics.ts';

/** Even steps in the cosine of the angle of incidence. Simpson's rule needs an even number. */
const INTERVALS = 64;

/** Follows light from the front through all reflections between the panes. */
function splitWave(panes: readonly PaneOptics[]): LightSplit {
  // reflectanceFrom[i] is that of pane i together with all behind it.
  const reflectanceFrom = new Float64Array(panes.length + 1);
  const passing = new Float64Array(panes.length);
  for (let i = panes.length - 1; i >= 0; i--) {
    const { transmittance, frontReflectance, backReflectance } = panes[i];
    const behind = reflectanceFrom[i + 1];
    passing[i] = transmittance > 0 ? transmittance / (1 - backReflectance * behind) : 0;
    reflectanceFrom[i] = frontReflectance + passing[i] * behind * transmittance;
  }
  let forward = 1;
  const absorptances = panes.map(({ transmittance, frontReflectance, backReflectance }, i) => {
    const onFront = forward;
    forward *= passing[i];
    const onBack = forward * reflectanceFrom[i + 1];
    return (
      onFront * (1 - transmittance - frontReflectance) +
      onBack * (1 - transmittance - backReflectance)
    );
  });
  return { transmittance: forward, reflectance: reflectanceFrom[0], absorptances, inBlind: 0 };
}

export function weightedSum(splits: readonly LightSplit[], weights: readonly number[]): LightSplit {
  const sum = (share: (split: LightSplit) => number): number =>
    splits.reduce((total, split, i) => total + weights[i] * share(split), 0);
  return {
    transmittance: sum((split) => split.transmittance),
    reflectance: sum((split) => split.reflectance),
    absorptances: splits[0].absorptances.map((_, pane) => sum((split) => split.absorptances[pane])),
    inBlind: sum((split) => split.inBlind),
  };
}

/** Unpolarised light at one angle. The first pane polarises it, so the waves are averaged last. */
export function splitLight(panes: readonly Polarised[]): LightSplit {
  const waves = [0, 1].map((wave) => splitWave(panes.map((pane) => pane[wave])));
  return weightedSum(waves, [0.5, 0.5]);
}

/** A pane as WINDOW and EnergyPlus take it: as if the light that it passes were not polarised. */
function averaged([first, second]: Polarised): PaneOptics {
  return {
    transmittance: (first.transmittance + second.transmittance) / 2,
    frontReflectance: (first.frontReflectance + second.frontReflectance) / 2,
    backReflectance: (first.backReflectance + second.backReflectance) / 2,
  };
}

function splitsByAngle(panes: readonly PaneOptics[], polarises: boolean): LightSplit[] {
  return Array.from({ length: INTERVALS + 1 }, (_, i) => {
    const atAngle = panes.map((pane) => paneAtAngle(pane, i / INTERVALS));
    return polarises ? splitLight(atAngle) : splitWave(atAngle.map(averaged));
  });
}

/** 2∫X·cos θ d(cos θ), by Simpson's rule. */
function overHemisphere(splits: readonly LightSplit[]): LightSplit {
  const weights = splits.map((_, i) => {
    const simpson = i === 0 || i === INTERVALS ? 1 : i % 2 === 1 ? 4 : 2;
    return (2 * (i / INTERVALS) * simpson) / (3 * INTERVALS);
  });
  return weightedSum(splits, weights);
}

function turnedRound(panes: readonly PaneOptics[]): PaneOptics[] {
  return panes.toReversed().map((pane) => ({
    ...pane,
    frontReflectance: pane.backReflectance,
    backReflectance: pane.frontReflectance,
  }));
}

/** The splits of a beam from outside by its angle, and that of even light from inside. */
function splitsOf(
  panes: readonly PaneOptics[],
  sheet: Sheet | undefined,
  polarises: boolean,
): [LightSplit[], LightSplit] {
  const beams = splitsByAngle(panes, polarises);
  const turned = overHemisphere(splitsByAngle(turnedRound(panes), polarises));
  const back = { ...turned, absorptances: turned.absorptances.toReversed() };
  if (!sheet) return [beams, back];
  if (sheet.side === 'inside') {
    return [beams.map((beam) => glassThenSheet(beam, back, sheet)), sheetThenGlass(back, sheet)];
  }
  const front = overHemisphere(beams);
  return [beams.map(() => sheetThenGlass(front, sheet)), glassThenSheet(back, front, sheet)];
}

/** The optics of parallel panes in one band, tabulated against the angle of incidence. */
export class GlazingOptics {
  /** For uniform light from the outside. */
  readonly frontDiffuse: LightSplit;
  /** For uniform light from the inside. */
  readonly backDiffuse: LightSplit;
  private readonly transmittances: Float64Array;
  private readonly absorptances: readonly Float64Array[];

  /** `panes` are at normal incidence, from the outside in. */
  constructor(panes: readonly PaneOptics[], blind?: Sheet, polarises = true) {
    const [splits, back] = splitsOf(panes, blind, polarises);
    this.transmittances = Float64Array.from(splits, (split) => split.transmittance);
    this.absorptances = panes.map((_, pane) =>
      Float64Array.from(splits, (split) => split.absorptances[pane]),
    );
    this.frontDiffuse = overHemisphere(splits);
    this.backDiffuse = back;
  }

  /** For a beam from the outside, with the cosine of its angle of incidence from 0 to 1. */
  beamTransmittance(cosine: number): number {
    return atIndex(this.transmittances, cosine * INTERVALS);
  }

  beamAbsorptance(pane: number, cosine: number): number {
    return atIndex(this.absorptances[pane], cosine * INTERVALS);
  }
}
