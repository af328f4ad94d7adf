import daylight from '../../../components/daylight/component.ts';
import { directionAt } from '../../../components/physics/geometry/sun-grid.ts';
import { mount } from '../bench-top.ts';
import { box, FABRIC } from '../building/samples.ts';

export const WINDOW = { glazing: 'single', size: [3, 1.5], at: [2.5, 1] };
export const BLIND = { solarTransmittance: 0.1, solarReflectance: 0.6, deployed: { schedule: 0 } };
export const OVERCAST = { diffuseHorizontal: 100, cloudCover: 1 };
export const SUNNY = { diffuseHorizontal: 100, directNormal: 800, cloudCover: 0 };

/** A building of one room, 8 × 6 × 3 m, with 1 kW of lights and by default a south window. */
export function office(sides: object = { south: { windows: WINDOW } }, rest = {}) {
  return { ...FABRIC, zones: { room: { ...box(sides), lights: { power: 1000 } } }, ...rest };
}

/** Mounts the component. `under` takes a step in some weather, with the sun's angles in degrees. */
export async function lit(building, parameters = {}) {
  const subject = await mount(daylight, building, { parameters });
  const under = ({ altitude = 40, azimuth = 180, ...given }, seconds = 600) => {
    const [sunEast, sunNorth, sunUp] = directionAt(
      (altitude * Math.PI) / 180,
      (azimuth * Math.PI) / 180,
    );
    const weather = { directNormal: 0, latitude: 40, sunEast, sunNorth, sunUp, ...given };
    for (const [name, value] of Object.entries(weather)) subject.input(name).fill(value);
    subject.advance(seconds);
    return [...subject.output('illuminance')];
  };
  return { ...subject, under };
}
