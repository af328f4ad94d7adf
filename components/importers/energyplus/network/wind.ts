/** The wind's pressure on the outer paths of an airflow network. */
import { DEGREE } from '../../../physics/geometry/angles.ts';
import type { Polygon } from '../../../physics/geometry/geometry.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind } from '../file/model.ts';
import { compact, dataFrom, Definitions, rounded, type Data } from '../scenario-data.ts';
import { localWindFactor } from '../site.ts';
import { convertCurve, CURVE, evaluate } from '../systems/curves.ts';
import type { Systems } from '../systems/systems.ts';
import { MULTIZONE } from './elements.ts';

const NODE: ObjectKind = { noun: 'external node', types: [`${MULTIZONE}ExternalNode`] };
const ARRAY: ObjectKind = {
  noun: 'array of directions',
  types: [`${MULTIZONE}WindPressureCoefficientArray`],
};
const VALUES = `${MULTIZONE}WindPressureCoefficientValues`;
const COEFFICIENTS: ObjectKind = { noun: 'set of coefficients', types: [VALUES, ...CURVE.types] };

const everyDegrees = (step: number): number[] =>
  Array.from({ length: 360 / step }, (_, i) => i * step);
const folded = (angle: number): number => Math.min(angle, 360 - angle);

/**
 * The mean Cp of a low building's wall (Swami and Chandra, 1988), for wind at `angle` from its
 * normal. `ratio` is its width over that of the walls beside it.
 */
function lowRise(angle: number, ratio: number): number {
  const [a, g] = [folded(angle) * DEGREE, Math.log(ratio)];
  const [sine, cosine] = [Math.sin(a / 2), Math.cos(a / 2)];
  const bySide = 0.131 * Math.sin(2 * a * g) ** 3 + 0.07 * (g * sine) ** 2;
  const byAngle = -0.703 * sine - 1.175 * Math.sin(a) ** 2 + 0.769 * cosine + 0.717 * cosine ** 2;
  return 0.6 * Math.log(1.248 + byAngle + bySide);
}

export class Winds {
  readonly profiles = new Definitions();
  private readonly control: InputObject;
  private readonly systems: Systems;

  constructor(control: InputObject, systems: Systems) {
    this.control = control;
    this.systems = systems;
  }

  /** The `wind` of the path through this surface. */
  on(surface: InputObject, { normal, centroid }: Polygon): Data {
    const { control } = this;
    const { model, building } = this.systems;
    const facing = Math.atan2(normal[0], normal[1]) / DEGREE + building.coordinates.rotation;
    const azimuth = rounded((facing + 720) % 360);
    const modifierAt = (height: number): number => rounded(localWindFactor(model, height) ** 2);
    if (!control.is('wind_pressure_coefficient_type', 'Input')) {
      return { ...this.calculated(azimuth, normal[2]), modifier: modifierAt(centroid[2]) };
    }
    const node = model.follow(surface, 'external_node_name', NODE);
    const isAtNode = control.is(
      'height_selection_for_local_wind_pressure_calculation',
      'ExternalNode',
    );
    return compact({
      profile: this.profiles.define(node.name, () =>
        dataFrom(node, { points: this.pointsOf(node) }),
      ),
      azimuth: node.is('wind_angle_type', 'Relative') ? azimuth : undefined,
      modifier: modifierAt(isAtNode ? node.number('external_node_height', 0) : centroid[2]),
    });
  }

  private calculated(azimuth: number, up: number): Data {
    const { control } = this;
    if (control.is('building_type', 'HighRise') || Math.abs(up) > Math.SQRT1_2) {
      control.warn("roofs, and the walls of a high building, take Walton's pressure coefficients.");
      return { azimuth, tilt: rounded(Math.acos(up) / DEGREE) };
    }
    const narrow = control.positive(
      'ratio_of_building_width_along_short_axis_to_width_along_long_axis',
      1,
    );
    const fromAxis = azimuth - control.number('azimuth_angle_of_long_axis_of_building', 0);
    const isEnd = Math.abs(Math.cos(fromAxis * DEGREE)) > Math.SQRT1_2;
    const points = everyDegrees(30).map((angle) => [
      angle,
      rounded(lowRise(angle, isEnd ? narrow : 1 / narrow)),
    ]);
    return {
      profile: this.profiles.define(isEnd ? 'shortWall' : 'longWall', () => ({ points })),
      azimuth,
    };
  }

  private pointsOf(node: InputObject): number[][] {
    const { model } = this.systems;
    const given = model.follow(node, 'wind_pressure_coefficient_curve_name', COEFFICIENTS);
    const isSymmetric = node.is('symmetric_wind_pressure_coefficient_curve', 'Yes');
    if (given.type !== VALUES) {
      const curve = convertCurve(given, model);
      return everyDegrees(15).map((angle) => [
        angle,
        rounded(evaluate(curve, isSymmetric ? folded(angle) : angle)),
      ]);
    }
    const array = model.follow(given, 'array_name', ARRAY);
    const points: number[][] = [];
    for (let i = 1; array.has(`wind_direction_${i}`); i++) {
      points.push([
        array.number(`wind_direction_${i}`),
        given.number(`wind_pressure_coefficient_value_${i}`),
      ]);
    }
    if (!isSymmetric) return points.filter(([angle], i) => i === 0 || angle < points[0][0] + 360);
    const mirrored = points
      .filter(([angle]) => angle > 0 && angle < 180)
      .map(([angle, value]) => [360 - angle, value]);
    return [...points.filter(([angle]) => angle <= 180), ...mirrored.reverse()];
  }
}
