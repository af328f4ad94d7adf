import { insideFace, outsideFace, type Faces } from '../faces.ts';
import type { EnvelopePorts } from '../ports.ts';
import type { Wall } from '../walls.ts';

/** The surface resistances of ISO 6946, m²·K/W. They serve only to start from. */
const INSIDE_FILM = 0.13;
const OUTSIDE_FILM = 0.04;

/**
 * Sets a wall's faces, and adds to its zones' flows, as in a steady state without sun. A face whose
 * temperature is prescribed must have it already.
 */
export function startSteady(wall: Wall, { temperature }: Faces, ports: EnvelopePorts): void {
  const { potential, flow, conductance } = ports.zoneHeat;
  const air = potential[wall.zone];
  const prescribed = temperature[outsideFace(wall.index)];
  const [beyond, outerFilm] = {
    outdoors: [ports.outdoorTemperature[0], OUTSIDE_FILM],
    ground: [prescribed, 0],
    otherSide: [prescribed, 0],
    zone: [potential[wall.otherZone], INSIDE_FILM],
    adiabatic: [air, 0],
  }[wall.boundary];
  const transmittance = 1 / (outerFilm + wall.resistance + INSIDE_FILM);
  const inwardFlux = transmittance * (beyond - air);
  temperature[outsideFace(wall.index)] = beyond - inwardFlux * outerFilm;
  temperature[insideFace(wall.index)] = air + inwardFlux * INSIDE_FILM;
  flow[wall.zone] += wall.area * inwardFlux;
  conductance[wall.zone] += wall.area * transmittance;
  if (wall.boundary !== 'zone') return;
  flow[wall.otherZone] -= wall.outsideArea * inwardFlux;
  conductance[wall.otherZone] += wall.outsideArea * transmittance;
}
