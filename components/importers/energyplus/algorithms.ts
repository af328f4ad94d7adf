/** The file's choices of algorithm, as the parameters of the envelope. */
import { quoted } from './file/input-object.ts';
import type { IdfModel } from './file/model.ts';
import { compact, type Data } from './scenario-data.ts';

/** EnergyPlus's names for the correlations that the envelope uses on each side of a surface. */
export type Correlations = Readonly<Record<'inside' | 'outside', string>>;

const SOLAR_DISTRIBUTIONS = {
  MinimalShadowing: { shadows: false, beam: 'floor' },
  FullExterior: { beam: 'floor' },
  FullExteriorWithReflections: { beam: 'floor' },
  FullInteriorAndExterior: {},
  FullInteriorAndExteriorWithReflections: {},
};

const CHOOSERS = {
  inside: 'SurfaceConvectionAlgorithm:Inside',
  outside: 'SurfaceConvectionAlgorithm:Outside',
};

export function correlationsOf(model: IdfModel): Correlations {
  const isSimple = model.one(CHOOSERS.inside).is('algorithm', 'Simple');
  return { inside: isSimple ? 'Simple' : 'TARP', outside: 'DOE-2' };
}

function warnOfOthers(model: IdfModel, correlations: Correlations): void {
  for (const side of ['inside', 'outside'] as const) {
    const ours = correlations[side];
    for (const object of model.all('Zone', CHOOSERS[side])) {
      const field = object.type === 'Zone' ? `zone_${side}_convection_algorithm` : 'algorithm';
      if (object.is(field, '', ours)) continue;
      object.warn(`${side} convection follows ${ours}, not ${quoted(object.text(field))}.`);
    }
  }
  const conduction = model.one('HeatBalanceAlgorithm');
  if (/moisture/i.test(conduction.text('algorithm'))) conduction.warn('walls store no moisture.');
}

export function convertAlgorithms(model: IdfModel): Data {
  const building = model.one('Building');
  if (/WithReflections$/i.test(building.text('solar_distribution'))) {
    building.warn('shades and other surfaces reflect no sun onto it.');
  }
  const correlations = correlationsOf(model);
  warnOfOthers(model, correlations);
  return compact({
    ...building.choice('solar_distribution', SOLAR_DISTRIBUTIONS, 'FullExterior'),
    insideConvection: correlations.inside === 'Simple' ? 'constant' : undefined,
  });
}
