/** Fields that change the loads in EnergyPlus, in objects that are otherwise carried over. */
import type { InputObject } from './file/input-object.ts';
import type { IdfModel } from './file/model.ts';

type Test = (object: InputObject) => boolean;

const isYes =
  (field: string): Test =>
  (object) =>
    object.is(field, 'Yes');
const differs =
  (usual: number, ...fields: string[]): Test =>
  (object) =>
    fields.some((field) => object.has(field) && Number(object.text(field)) !== usual);
const ofFrame =
  (test: Test): Test =>
  (frame) =>
    differs(0, 'frame_width')(frame) && test(frame);

const FRAME = 'WindowProperty:FrameAndDivider';

/** A type, when an object of it matters, and what happens in its place. */
const PASSED_OVER: readonly (readonly [string, Test, string])[] = [
  ['Site:Location', isYes('keep_site_location_information'), "the site is the weather file's."],
  [
    'ZoneAirHeatBalanceAlgorithm',
    isYes('do_space_heat_balance_for_simulation'),
    'the spaces of a zone share its air.',
  ],
  [
    'HeatBalanceAlgorithm',
    differs(0.1, 'minimum_surface_convection_heat_transfer_coefficient_value'),
    'the least convection coefficient stays 0.1 W/(m² K).',
  ],
  [
    'Lights',
    isYes('return_air_fraction_calculated_from_plenum_temperature'),
    "its return air fraction does not follow the plenum's temperature.",
  ],
  ['WindowMaterial:Glazing', isYes('solar_diffusing'), 'it passes the beam as clear glass does.'],
  [
    'WindowMaterial:Glazing:RefractionExtinctionMethod',
    isYes('solar_diffusing'),
    'it passes the beam as clear glass does.',
  ],
  [
    FRAME,
    ofFrame(differs(0, 'frame_outside_projection', 'frame_inside_projection')),
    'the frame is flush with the glass, and casts no shadow on it.',
  ],
  [
    FRAME,
    ofFrame(differs(1, 'ratio_of_frame_edge_glass_conductance_to_center_of_glass_conductance')),
    'the edge of the glass conducts as its centre does.',
  ],
  [
    FRAME,
    differs(0, 'outside_reveal_solar_absorptance', 'inside_sill_depth', 'inside_reveal_depth'),
    'reveals and sills neither absorb nor reflect the sun.',
  ],
  ['SizingPeriod:DesignDay', isYes('rain_indicator'), 'it is run without rain.'],
];

export function warnOfPassedOver(model: IdfModel): void {
  for (const [type, matters, instead] of PASSED_OVER) {
    for (const object of model.all(type).filter(matters)) object.warn(instead);
  }
}
