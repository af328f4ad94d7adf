# Two rooms under a plenum, for the scenarios beside this file. It is not run by itself.
stepwell: 1
time: { from: 01-01, to: 01-01, step: 30 min, reportStep: 2 h, warmup: { maxRepeats: 1 } }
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
    double: { uValue: 2.7, solarHeatGain: 0.5, visibleTransmittance: 0.6 }
  schedules:
    work: { until: { '08:00': 0.1, '18:00': 1, '24:00': 0.1 } }
    open: { until: { '06:00': 0, '11:00': 1, '24:00': 0 } }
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
record: [zones.temperature]
