# Two rooms under a return plenum, on a small VAV system of given sizes.
# ../air-loop-parts.yaml builds the same system from one component for each part.
stepwell: 1
title: Two rooms on one VAV loop
time: { from: 05-15, to: 05-17, step: 10 min }

building:
  materials:
    brick: { thickness: 100 mm, conductivity: 0.8, density: 1800, specificHeat: 900 }
    wool: { thickness: 100 mm, conductivity: 0.04, density: 12, specificHeat: 840 }
    board: { thickness: 13 mm, conductivity: 0.16, density: 800, specificHeat: 840 }
  constructions:
    wall: { layers: [brick, wool, board] }
    floor: { layers: [wool, brick] }
    light: { layers: [board] }
  glazings:
    double: { uValue: 2.7, solarHeatGain: 0.5 }
  schedules:
    work: { until: { 08:00: 0.1, 18:00: 1, 24:00: 0.1 } }
  zones:
    south:
      box:
        size: [12, 6, 2.7]
        walls: wall
        partitions: light
        floor: floor
        south: &glazed { windows: { glazing: double, ratio: 0.4 } }
      returnPlenum: plenum
      people: &people { areaPerPerson: 10, schedule: work }
      lights: &lights { powerPerArea: 10, returnAir: 0.3, schedule: work }
      equipment: { powerPerArea: 20, schedule: work }
      thermostat: &thermostat { heating: 21, cooling: 24 }
    north:
      box: { origin: [0, 6, 0], size: [12, 6, 2.7], walls: wall, floor: floor, north: *glazed }
      returnPlenum: plenum
      people: *people
      lights: *lights
      thermostat: *thermostat
    plenum:
      box: { origin: [0, 0, 2.7], size: [12, 12, 0.8], walls: wall, floor: light, roof: wall }

components:
  weather: { use: weather/synthetic, climate: chicago }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  zones: { use: zones/well-mixed }
  hvac:
    use: hvac/air-loops
    loops:
      main:
        type: vav
        zones: { south: { flow: 0.45 }, north: { flow: 0.3 } }
        outdoorAir: { flow: 120 L/s }
        economizer: { use: economizer/dry-bulb }
        coolingCoil: { use: coil/dx, capacity: 16 kW, flow: 0.75 }
        heatingCoil: { use: coil/gas, capacity: 6 kW }
        supplyFan: { use: fan/curve, flow: 0.75, pressureRise: 700 }
        returnFan: { use: fan/curve, flow: 0.75, pressureRise: 200 }
        duct:
          use: duct/round
          diameter: 0.4
          length: 15
          resistance: 0.74
          upstreamLeakage: 8 %
          downstreamLeakage: 5 %
        box: { use: box/vav, reheat: { use: coil/electric, capacity: 4 kW } }
