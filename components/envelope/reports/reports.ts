import type { Memory, Table } from '../../../src/component/index.ts';
import { GAIN_PATHS } from '../../building/ports/gain-paths.ts';
import { JOULES_PER_KILOWATT_HOUR } from '../../building/ports/meters.ts';
import type { AbsorbedRadiation } from '../sun/absorbed-radiation.ts';
import { insideFace, outsideFace, type Faces } from '../faces.ts';
import type { IncidentSun } from '../sun/incident-sun.ts';
import type { FaceLayout } from '../layout.ts';
import { TERMS, type EnvelopePorts } from '../ports.ts';
import { sideOf } from '../walls.ts';
import type { WindowChain } from '../windows/windows.ts';

const SUN = GAIN_PATHS.indexOf('sun');
const GAINS = GAIN_PATHS.indexOf('gains');

/** Frames count as windows, and whatever does not lead out of the building as partitions. */
function pathOf(layout: FaceLayout, face: number): (typeof GAIN_PATHS)[number] {
  const { boundary, kind } = layout.wallOf(face);
  if (boundary === 'zone' || boundary === 'adiabatic') return 'partitions';
  if (kind === 'window' || kind === 'frame') return 'windows';
  const side = sideOf(layout.upOf(face));
  return side === 'wall' ? 'walls' : side;
}

/** Writes what the envelope tells besides the heat for the air: outputs, ledger and summary. */
export class EnvelopeReports {
  private readonly ports: EnvelopePorts;
  private readonly layout: FaceLayout;
  private readonly faces: Faces;
  private readonly sun: IncidentSun;
  private readonly radiation: AbsorbedRadiation;
  private readonly windows: readonly WindowChain[];
  /** The element of `zoneGain` that each room face adds to. */
  private readonly gainOf: Int32Array;
  /** J/m² in this phase, in the order of the two ports. */
  private readonly incidentTotals: Float64Array;
  private readonly transmittedTotals: Float64Array;

  constructor(
    context: Memory & { readonly ports: EnvelopePorts },
    layout: FaceLayout,
    faces: Faces,
    sun: IncidentSun,
    radiation: AbsorbedRadiation,
    windows: readonly WindowChain[],
  ) {
    this.ports = context.ports;
    this.layout = layout;
    this.faces = faces;
    this.sun = sun;
    this.radiation = radiation;
    this.windows = windows;
    this.gainOf = layout.roomFaces.map(
      (face) => layout.zoneOf[face] * GAIN_PATHS.length + GAIN_PATHS.indexOf(pathOf(layout, face)),
    );
    this.incidentTotals = context.totals('incidentSun', {
      length: this.ports.incidentSun.length,
      unit: 'J/m2',
    });
    this.transmittedTotals = context.totals('transmittedSun', {
      length: this.ports.transmittedSun.length,
      unit: 'J/m2',
    });
  }

  readonly writeSurfaces = (): void => {
    const { insideSurfaceTemperature, outsideSurfaceTemperature, insideConvection } = this.ports;
    const { temperature, convection } = this.faces;
    for (let wall = 0; wall < insideConvection.length; wall++) {
      insideSurfaceTemperature[wall] = temperature[insideFace(wall)];
      outsideSurfaceTemperature[wall] = temperature[outsideFace(wall)];
      insideConvection[wall] = convection[insideFace(wall)];
    }
  };

  /** Long-wave exchange within a room adds up to nothing, so its faces pass on all that they get. */
  readonly writeZones = (): void => {
    const { meanRadiantTemperature, zoneGain, radiantGain, visibleGain, zoneHeat } = this.ports;
    const { roomFaces, firstRoomFace, areaOf, zoneCount } = this.layout;
    const { temperature, self, cross, history } = this.faces;
    const { radiantShares } = this.radiation;
    const { gainOf } = this;
    for (let i = 0; i < zoneGain.length; i++) zoneGain[i] = 0;
    for (let zone = 0; zone < zoneCount; zone++) {
      const air = zoneHeat.potential[zone];
      const gains = radiantGain[zone] + visibleGain[zone];
      let mean = air;
      let sun = zoneHeat.flow[zone] - gains;
      for (let i = firstRoomFace[zone]; i < firstRoomFace[zone + 1]; i++) {
        const face = roomFaces[i];
        const given =
          areaOf[face] *
          (history[face] + cross[face] * temperature[face ^ 1] - self[face] * temperature[face]);
        mean += radiantShares[face] * (temperature[face] - air);
        zoneGain[gainOf[i]] += given;
        sun -= given;
      }
      meanRadiantTemperature[zone] = mean;
      zoneGain[zone * GAIN_PATHS.length + GAINS] = gains;
      zoneGain[zone * GAIN_PATHS.length + SUN] = sun;
    }
  };

  readonly writeRadiation = (): void => {
    const { incidentSun, transmittedSun, radiantGain, visibleGain, heat } = this.ports;
    const { sun, radiation, windows } = this;
    const { sunlit } = sun;
    for (let i = 0; i < sunlit.length; i++) {
      incidentSun[i] = sun.beam[sunlit[i]] + sun.diffuse[sunlit[i]];
    }
    for (let i = 0; i < transmittedSun.length; i++) {
      transmittedSun[i] = windows[i].light.beamIn + windows[i].light.diffuseIn;
    }
    let gains = 0;
    for (let zone = 0; zone < radiantGain.length; zone++) {
      gains += radiantGain[zone] + visibleGain[zone];
    }
    heat[TERMS.sun] = radiation.sunTaken;
    heat[TERMS.lightLost] = -radiation.lightLost;
    heat[TERMS.gains] = gains;
  };

  /** The heat that enters through the faces that look into no zone. */
  readonly writeBoundaryFlows = (): void => {
    const { outdoorFaces, groundFaces, mirroredFaces, unevenFaces, areaOf } = this.layout;
    const { temperature, ambient, toAir, toRadiant } = this.faces;
    const { heat } = this.ports;
    let outdoors = 0;
    for (let i = 0; i < outdoorFaces.length; i++) {
      const face = outdoorFaces[i];
      const flux = ambient[face] - (toAir[face] + toRadiant[face]) * temperature[face];
      outdoors += areaOf[face] * flux;
    }
    heat[TERMS.outdoors] = outdoors;
    this.writeConducted(TERMS.ground, groundFaces);
    this.writeConducted(TERMS.adiabatic, mirroredFaces);
    // Some copies of a wall between zones of different multipliers have no room behind them.
    for (let i = 0; i < unevenFaces.length; i++) {
      const face = unevenFaces[i];
      heat[TERMS.adiabatic] += (areaOf[face ^ 1] - areaOf[face]) * this.faces.conducted(face);
    }
  };

  resetTotals(): void {
    this.incidentTotals.fill(0);
    this.transmittedTotals.fill(0);
  }

  readonly addToTotals = (seconds: number): void => {
    const { incidentTotals, transmittedTotals } = this;
    const { incidentSun, transmittedSun } = this.ports;
    for (let i = 0; i < incidentSun.length; i++) incidentTotals[i] += incidentSun[i] * seconds;
    for (let i = 0; i < transmittedSun.length; i++) {
      transmittedTotals[i] += transmittedSun[i] * seconds;
    }
  };

  sunTable(): Table {
    const { walls } = this.layout;
    const firstWindow = walls.length - this.transmittedTotals.length;
    return {
      title: 'Sun on each surface',
      columns: [
        { name: 'surface' },
        { name: 'area', unit: 'm2' },
        { name: 'incident', unit: 'kWh/m2' },
        { name: 'transmitted', unit: 'kWh/m2' },
      ],
      rows: Array.from(this.sun.sunlit, (index, i) => {
        const { name, area, isGlazed } = walls[index];
        const transmitted = isGlazed ? this.transmittedTotals[index - firstWindow] : 0;
        const totals = [this.incidentTotals[i], transmitted];
        return [name, area, ...totals.map((joules) => joules / JOULES_PER_KILOWATT_HOUR)];
      }),
    };
  }

  private writeConducted(term: number, list: Int32Array): void {
    let flow = 0;
    for (let i = 0; i < list.length; i++) {
      flow += this.layout.areaOf[list[i]] * this.faces.conducted(list[i]);
    }
    this.ports.heat[term] = flow;
  }
}
