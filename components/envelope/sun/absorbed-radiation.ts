import type { BeamSpread } from './beam-spread.ts';
import { insideFace, outsideFace, type Faces } from '../faces.ts';
import type { FirstLanding } from './first-landing.ts';
import type { IncidentSun } from './incident-sun.ts';
import type { FaceLayout } from '../layout.ts';
import type { WindowChain } from '../windows/windows.ts';
import { ZoneSystem } from '../balance/zone-system.ts';

/** W/m² */
const SETTLED = 1e-10;

/**
 * Works out what each face and pane absorbs of the sun, and of the light and radiant heat of
 * internal gains (Walton 1983).
 *
 * What faces reflect of the sun that lands on them joins the light of lamps in a pool Q, which
 * gives every face of the zone the same irradiance
 *
 *     E = Q/Σ A·(1 − ρ)    W/m²
 *
 * A window takes its part too: it absorbs some, and the rest leaves the building or enters the next
 * zone's pool. Radiant heat is shared by area times emittance.
 */
export class AbsorbedRadiation {
  /** By zone, W: what heats the air without touching a face. */
  readonly intoAir: Float64Array;
  /** Each face's share of the radiant heat in its zone. */
  readonly radiantShares: Float64Array;
  /** By face. Movable insulation changes those outdoors. */
  readonly absorptances: Float64Array;
  /** W: the sun that the building absorbs or lets in, and the light that leaves it again. */
  sunTaken = NaN;
  lightLost = NaN;

  private readonly layout: FaceLayout;
  private readonly faces: Faces;
  private readonly sun: IncidentSun;
  private readonly beamSpread: BeamSpread;
  private readonly windows: readonly WindowChain[];
  /** These are by face. */
  private readonly reflectances: Float64Array;
  /** What it absorbs per m² of 1 W of radiant heat in its zone. */
  private readonly ofRadiantHeat: Float64Array;
  /** The sun that lands on it straight from windows, W/m². */
  private readonly beam: Float64Array;
  private readonly firstLanding: FirstLanding;
  /** By zone. It ends in a zero, for the outdoors. */
  private readonly irradiance: Float64Array;
  private readonly pools: ZoneSystem;

  constructor(
    layout: FaceLayout,
    faces: Faces,
    sun: IncidentSun,
    beamSpread: BeamSpread,
    firstLanding: FirstLanding,
    windows: readonly WindowChain[],
  ) {
    const { areaOf, zoneOf, zoneCount } = layout;
    this.layout = layout;
    this.faces = faces;
    this.sun = sun;
    this.beamSpread = beamSpread;
    this.windows = windows;
    this.absorptances = areaOf.map((_, face) => layout.finishOf(face).solarAbsorptance);
    this.reflectances = this.absorptances.map((absorptance) => 1 - absorptance);
    this.radiantShares = layout.sharesBy((face) => areaOf[face] * layout.finishOf(face).emittance);
    this.ofRadiantHeat = this.radiantShares.map((share, face) => share / areaOf[face]);
    this.beam = new Float64Array(areaOf.length);
    this.firstLanding = firstLanding;
    this.intoAir = new Float64Array(zoneCount);
    this.irradiance = new Float64Array(zoneCount + 1);
    const pairs = [...layout.sharedFaces]
      .filter((face) => layout.wallOf(face).isGlazed)
      .map((face) => [zoneOf[face], zoneOf[face ^ 1]] as const);
    this.pools = new ZoneSystem(zoneCount, pairs, SETTLED);
    this.joinPools();
  }

  /** Call it again whenever a blind has moved. */
  joinPools(): void {
    const { pools, reflectances, windows } = this;
    const { zoneOf, areaOf, zoneCount, roomFaces } = this.layout;
    pools.diagonal.fill(0);
    pools.weight.fill(0);
    for (let i = 0; i < windows.length; i++) {
      const { index, area, zone } = windows[i].wall;
      const { front, back } = windows[i].light;
      const beyond = zoneOf[outsideFace(index)];
      reflectances[outsideFace(index)] = front.reflectance;
      reflectances[insideFace(index)] = back.reflectance;
      if (beyond === zoneCount) continue;
      pools.weight[pools.linkBetween(zone, beyond)] += area * front.transmittance;
      pools.weight[pools.linkBetween(beyond, zone)] += area * back.transmittance;
    }
    for (let i = 0; i < roomFaces.length; i++) {
      const face = roomFaces[i];
      pools.diagonal[zoneOf[face]] += areaOf[face] * (1 - reflectances[face]);
    }
  }

  /** The gains are in W, by zone. Call it after the windows have responded. */
  readonly update = (radiantGain: Float64Array, visibleGain: Float64Array): void => {
    const { irradiance, pools } = this;
    for (let zone = 0; zone < visibleGain.length; zone++) {
      irradiance[zone] = 0;
      pools.right[zone] = visibleGain[zone];
    }
    this.beam.fill(0);
    this.lightLost = 0;
    this.sunTaken = this.absorbOutdoors() + this.passWindows();
    if (!this.sun.isDark) this.scatterBeam();
    pools.solve(irradiance);
    this.absorbIndoors(radiantGain);
    this.absorbInWindows();
  };

  private readonly absorbOutdoors = (): number => {
    const { outdoorFaces, areaOf } = this.layout;
    const { absorbed } = this.faces;
    const { beam, diffuse } = this.sun;
    let taken = 0;
    for (let i = 0; i < outdoorFaces.length; i++) {
      const face = outdoorFaces[i];
      absorbed[face] = this.absorptances[face] * (beam[face >> 1] + diffuse[face >> 1]);
      taken += areaOf[face] * absorbed[face];
    }
    return taken;
  };

  private readonly passWindows = (): number => {
    const { windows, sun, pools } = this;
    let taken = 0;
    for (let i = 0; i < windows.length; i++) {
      const { wall, light } = windows[i];
      const { index, area, zone } = wall;
      light.admit(sun.beam[index], sun.cosine[index], sun.diffuse[index], sun.fromGround[index]);
      taken += area * (light.beamIn + light.diffuseIn + light.absorbed());
      if (light.diffuseIn > 0)
        pools.right[zone] += this.firstLanding.spread(wall, area * light.diffuseIn);
      if (light.beamIn > 0)
        pools.right[zone] += this.beamSpread.spread(wall, area * light.beamIn, this.beam);
    }
    return taken;
  };

  /** The sun that lands on a window from within counts as diffuse light on it. */
  private readonly scatterBeam = (): void => {
    const { beam, reflectances, windows } = this;
    const { right } = this.pools;
    const { roomFaces, zoneOf, areaOf } = this.layout;
    const { inZone, missed, aspectOf } = this.firstLanding;
    for (let i = 0; i < roomFaces.length; i++) {
      const face = roomFaces[i];
      const zone = zoneOf[face];
      beam[face] += inZone[zone] - missed[aspectOf[face]];
      right[zone] += areaOf[face] * reflectances[face] * beam[face];
    }
    this.firstLanding.clear();
    for (let i = 0; i < windows.length; i++) {
      const { index, area, zone, otherZone } = windows[i].wall;
      if (otherZone < 0) continue;
      const { front, back } = windows[i].light;
      right[zone] += area * front.transmittance * beam[outsideFace(index)];
      right[otherZone] += area * back.transmittance * beam[insideFace(index)];
    }
  };

  private readonly absorbIndoors = (radiantGain: Float64Array): void => {
    const { absorptances, ofRadiantHeat, beam, irradiance, pools } = this;
    const { roomFaces, firstRoomFace } = this.layout;
    const { absorbed } = this.faces;
    for (let zone = 0; zone < radiantGain.length; zone++) {
      for (let i = firstRoomFace[zone]; i < firstRoomFace[zone + 1]; i++) {
        const face = roomFaces[i];
        absorbed[face] =
          absorptances[face] * (irradiance[zone] + beam[face]) +
          ofRadiantHeat[face] * radiantGain[zone];
      }
      const hasFaces = firstRoomFace[zone] < firstRoomFace[zone + 1];
      const takesLight = pools.diagonal[zone] > 0;
      this.intoAir[zone] =
        (hasFaces ? 0 : radiantGain[zone]) + (takesLight ? 0 : pools.right[zone]);
    }
  };

  private readonly absorbInWindows = (): void => {
    const { windows, irradiance, beam } = this;
    const { zoneOf, zoneCount } = this.layout;
    for (let i = 0; i < windows.length; i++) {
      const { wall, light } = windows[i];
      const { index, area, zone } = wall;
      const beyond = zoneOf[outsideFace(index)];
      const onBack = irradiance[zone] + beam[insideFace(index)];
      light.absorb(irradiance[beyond] + beam[outsideFace(index)], onBack);
      windows[i].passGainsToFaces();
      if (beyond === zoneCount) this.lightLost += area * onBack * light.back.transmittance;
    }
  };
}
