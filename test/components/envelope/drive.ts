import finiteVolume from '../../../components/envelope/methods/finite-volume.ts';
import { connect } from '../bench-top.ts';

const STILL_NIGHT = {
  outdoorTemperature: 0,
  skyTemperature: 0,
  barometricPressure: 101_325,
  extraterrestrialNormal: 1367,
  sunUp: -1,
};

export const SUNNY_NOON = {
  directNormal: 800,
  diffuseHorizontal: 100,
  globalHorizontal: 580,
  sunNorth: -0.8,
  sunUp: 0.6,
};

const CLEAR = { thickness: 0.003048, solarTransmittance: 0.834, solarReflectance: 0.075 };
const LOW_E = {
  thickness: 0.00318,
  solarTransmittance: 0.452,
  solarReflectance: { front: 0.359, back: 0.397 },
  emittance: { front: 0.84, back: 0.047 },
};
const CONCRETE = { thickness: 0.15, conductivity: 1.7, density: 2240, specificHeat: 840 };

export const LIBRARY = {
  constructions: {
    heavy: { layers: [{ resistance: 2 }, CONCRETE] },
    massless: { layers: [{ resistance: 2 }] },
    thin: { layers: [{ resistance: 0.05 }] },
    foil: { layers: [{ resistance: 2, emittance: 0.02 }] },
    white: { layers: [{ resistance: 2, solarAbsorptance: 0 }] },
  },
  glazings: {
    single: { panes: [CLEAR] },
    double: { panes: [CLEAR, CLEAR], gaps: [{ width: 0.012 }] },
    triple: {
      panes: [LOW_E, LOW_E, CLEAR],
      gaps: [
        { gas: 'krypton', width: 0.016 },
        { gas: 'argon', width: 0.016 },
      ],
    },
  },
};

/** A zone of 8 by 6 by 2.7 m, with all six sides of one construction and outdoors. */
export function room(construction, box = {}, rest = {}) {
  const sides = {
    walls: construction,
    roof: construction,
    floor: { construction, boundary: 'outdoors' },
  };
  return { box: { size: [8, 6, 2.7], ...sides, ...box }, ...rest };
}

export const glazed = (glazing) => ({ windows: { glazing, size: [6, 2], at: [1, 0.2] } });

/** An envelope by itself, started with its zones at 20 °C on a still night at 0 °C. */
export async function drive(
  zones,
  { parameters = {}, definition = finiteVolume, readEarly, ...rest } = {},
) {
  const subject = await connect(
    definition,
    { ...LIBRARY, ...rest, zones },
    { parameters, readEarly },
  );
  const { instance, ports } = subject;
  const envelope = {
    instance,
    ports,
    /** `air` stands for the zones' temperatures. A number fills the whole port. */
    set(inputs) {
      for (const [name, value] of Object.entries(inputs)) {
        const port = name === 'air' ? ports.zoneHeat.potential : ports[name];
        if (Array.isArray(value)) port.set(value);
        else port.fill(value);
      }
    },
    begin: (startClock = 0) => subject.begin({ startClock, duration: 1e9 }),
    /** A tentative step; returns the heat for each zone's air. */
    attempt(inputs = {}, seconds = 600) {
      envelope.set(inputs);
      subject.attempt(seconds);
      return [...ports.zoneHeat.flow];
    },
    run(steps, inputs = {}, seconds = 600) {
      envelope.set(inputs);
      for (let i = 0; i < steps; i++) subject.advance(seconds);
      return [...ports.zoneHeat.flow];
    },
    read: (port, label) => ports[port][subject.port(port).labels.indexOf(label)],
  };
  envelope.set({ ...STILL_NIGHT, air: 20 });
  envelope.begin();
  return envelope;
}
