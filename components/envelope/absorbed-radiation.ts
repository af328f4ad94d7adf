import { insideFace, outsideFace, type Faces } from './faces.ts';
import type { IncidentSun } from './incident-sun.ts';
import type { Layout } from './layout.ts';
import type { Window } from './windows.ts';
import { ZoneSystem } from './zone-system.ts';

/**
 * Works out what each face and pane absorbs of the sun, and of the light and radiant heat of
 * internal gains (Walton 1983).
 *
 * The beam that windows let in lands on the zone's floors. What they reflect joins the diffuse sun
 * and the light of lamps in a pool Q, which gives every face of the zone the same irradiance
 *
 *     E = Q/Σ A·(1 − ρ)    W/m²
 *
 * A window takes its part too: its panes absorb some, and the rest leaves the building or enters
 * the next zone's pool. Radiant heat is shared by area times emittance.
 */
export class AbsorbedRadiation {
  /** What each window lets in, W/m². */
  readonly transmitted: Float64Array;
  /** By zone, W: gains that no face can absorb, and that therefore heat the air. */
  readonly unabsorbed: Float64Array;
  /** Each face's share of the radiant heat in its zone. */
  readonly radiantShares: Float64Array;
  /** W: the sun that the building absorbs or lets in, and the light that leaves it again. */
  sunTaken = NaN;
  lightLost = NaN;

  private readonly layout: Layout;
  private readonly faces: Faces;
  private readonly sun: IncidentSun;
  private readonly windows: readonly Window[];
  private readonly absorptances: Float64Array;
  /** What each face absorbs per m² of 1 W of beam, and of radiant heat, in its zone. */
  private readonly ofBeam: Float64Array;
  private readonly ofRadiantHeat: Float64Array;
  /** These are by zone. `irradiance` ends in a zero, for the outdoors. */
  private readonly beamReflectance: Float64Array;
  private readonly beam: Float64Array;
  private readonly irradiance: Float64Array;
  private readonly pools: ZoneSystem;

  constructor(layout: Layout, faces: Faces, sun: IncidentSun, windows: readonly Window[]) {
    const { areaOf, zoneCount } = layout;
    const isFloor = (face: number): boolean =>
      layout.upOf(face) > Math.SQRT1_2 && !layout.wallOf(face).isGlazed;
    this.layout = layout;
    this.faces = faces;
    this.sun = sun;
    this.windows = windows;
    this.absorptances = areaOf.map((_, face) => layout.finishOf(face).solarAbsorptance);
    this.radiantShares = layout.sharesBy((face) => areaOf[face] * layout.finishOf(face).emittance);
    this.ofRadiantHeat = this.radiantShares.map((share, face) => share / areaOf[face]);
    this.ofBeam = layout
      .sharesBy((face) => (isFloor(face) ? areaOf[face] : 0))
      .map((share, face) => (share * this.absorptances[face]) / areaOf[face]);
    this.beamReflectance = Float64Array.from({ length: zoneCount }, (_, zone) =>
      layout.facesIn(zone).reduce((left, face) => left - this.ofBeam[face] * areaOf[face], 1),
    );
    this.transmitted = new Float64Array(windows.length);
    this.unabsorbed = new Float64Array(zoneCount);
    this.beam = new Float64Array(zoneCount);
    this.irradiance = new Float64Array(zoneCount + 1);
    this.pools = this.joinPools();
  }

  /** The gains are in W, by zone. Call it after the windows have responded. */
  update(radiantGain: Float64Array, visibleGain: Float64Array): void {
    const { beam, irradiance, pools } = this;
    for (let zone = 0; zone < beam.length; zone++) {
      beam[zone] = irradiance[zone] = 0;
      pools.right[zone] = visibleGain[zone];
    }
    this.sunTaken = this.lightLost = 0;
    this.absorbOutdoors();
    this.passWindows();
    pools.solve(irradiance);
    this.absorbIndoors(radiantGain);
    this.absorbInPanes();
  }

  private joinPools(): ZoneSystem {
    const { zoneOf, areaOf, zoneCount, roomFaces } = this.layout;
    const pairs = [...this.layout.sharedFaces]
      .filter((face) => this.layout.wallOf(face).isGlazed)
      .map((face) => [zoneOf[face], zoneOf[face ^ 1]] as const);
    const pools = new ZoneSystem(zoneCount, pairs);
    const { diagonal, weight } = pools;
    for (const face of roomFaces) diagonal[zoneOf[face]] += areaOf[face] * this.absorptances[face];
    for (const { index, area, optics } of this.windows) {
      const zone = zoneOf[insideFace(index)];
      const beyond = zoneOf[outsideFace(index)];
      diagonal[zone] += area * (1 - optics.backDiffuse.reflectance);
      if (beyond === zoneCount) continue;
      diagonal[beyond] += area * (1 - optics.frontDiffuse.reflectance);
      weight[pools.linkBetween(zone, beyond)] += area * optics.frontDiffuse.transmittance;
      weight[pools.linkBetween(beyond, zone)] += area * optics.backDiffuse.transmittance;
    }
    return pools;
  }

  private absorbOutdoors(): void {
    const { outdoorFaces, areaOf } = this.layout;
    const { absorbed } = this.faces;
    const { beam, diffuse } = this.sun;
    let taken = 0;
    for (let i = 0; i < outdoorFaces.length; i++) {
      const face = outdoorFaces[i];
      absorbed[face] = this.absorptances[face] * (beam[face >> 1] + diffuse[face >> 1]);
      taken += areaOf[face] * absorbed[face];
    }
    this.sunTaken += taken;
  }

  private passWindows(): void {
    const { windows, sun, pools } = this;
    for (let i = 0; i < windows.length; i++) {
      const { index, area, optics, paneGains } = windows[i];
      const zone = this.layout.zoneOf[insideFace(index)];
      const beam = sun.beam[index];
      const diffuse = sun.diffuse[index];
      const beamIn = beam * optics.beamTransmittance(sun.cosine[index]);
      const diffuseIn = diffuse * optics.frontDiffuse.transmittance;
      let taken = beamIn + diffuseIn;
      this.transmitted[i] = taken;
      for (let pane = 0; pane < paneGains.length; pane++) {
        paneGains[pane] =
          beam * optics.beamAbsorptance(pane, sun.cosine[index]) +
          diffuse * optics.frontDiffuse.absorptances[pane];
        taken += paneGains[pane];
      }
      this.sunTaken += area * taken;
      this.beam[zone] += area * beamIn;
      pools.right[zone] += area * (diffuseIn + beamIn * this.beamReflectance[zone]);
    }
  }

  private absorbIndoors(radiantGain: Float64Array): void {
    const { absorptances, ofBeam, ofRadiantHeat, beam, irradiance, pools } = this;
    const { roomFaces, firstRoomFace } = this.layout;
    const { absorbed } = this.faces;
    for (let zone = 0; zone < beam.length; zone++) {
      for (let i = firstRoomFace[zone]; i < firstRoomFace[zone + 1]; i++) {
        const face = roomFaces[i];
        absorbed[face] =
          absorptances[face] * irradiance[zone] +
          ofBeam[face] * beam[zone] +
          ofRadiantHeat[face] * radiantGain[zone];
      }
      const hasFaces = firstRoomFace[zone] < firstRoomFace[zone + 1];
      const takesLight = pools.diagonal[zone] > 0;
      this.unabsorbed[zone] =
        (hasFaces ? 0 : radiantGain[zone]) + (takesLight ? 0 : pools.right[zone]);
    }
  }

  private absorbInPanes(): void {
    const { windows, irradiance } = this;
    const { zoneOf, zoneCount } = this.layout;
    for (let i = 0; i < windows.length; i++) {
      const { index, area, optics, paneGains } = windows[i];
      const beyond = zoneOf[outsideFace(index)];
      const onBack = irradiance[zoneOf[insideFace(index)]];
      for (let pane = 0; pane < paneGains.length; pane++) {
        paneGains[pane] +=
          onBack * optics.backDiffuse.absorptances[pane] +
          irradiance[beyond] * optics.frontDiffuse.absorptances[pane];
      }
      if (beyond === zoneCount) this.lightLost += area * onBack * optics.backDiffuse.transmittance;
      windows[i].passGainsToFaces();
    }
  }
}
