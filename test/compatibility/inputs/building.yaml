# Two rooms and a plenum with every main domain, for one day. It reads no other file.
stepwell: 1
title: Two rooms with every domain
parameters: { leakage: 5 % }
time: { from: 05-15, to: 05-15, step: 30 min, reportStep: 2 h, warmup: { maxRepeats: 2 } }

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
  leakage:
    blowerDoor: { airChanges: 3 }
    types:
      doors: { appliesTo: [light], areaPerArea: 5 cm2/m2 }

components:
  weather: { use: weather/synthetic, climate: chicago }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  daylight: { use: daylight/split-flux, setPoint: 500 lx }
  airflow: { use: airflow/network }
  zones: { use: zones/well-mixed }
  furnishings: { use: moisture/time-constant, zones: { south: { rug: 40 m2 } } }
  hvac:
    use: hvac/air-loops
    loops:
      main:
        type: vav
        zones: { south: {}, north: {} }
        outdoorAir: { flow: 120 L/s }
        economizer: { use: economizer/dry-bulb }
        coolingCoil: { use: coil/chilled-water }
        heatingCoil: &heatingCoil { use: coil/hot-water }
        supplyFan: { use: fan/curve, pressureRise: 700 }
        duct: { use: duct/round, diameter: 0.4, length: 15, upstreamLeakage: '${leakage}' }
        box: { use: box/vav, reheat: *heatingCoil }
  plant:
    use: plant/loops
    loops:
      chilledWater:
        type: chilled
        equipment: { chiller: { use: chiller/electric, condenser: condenserWater } }
      condenserWater: { type: condenser, equipment: { tower: { use: tower/open } } }
      hotWater: { type: hot, equipment: { boiler: { use: boiler/fuel } } }
  solar: { use: plant/photovoltaics, arrays: { roof: { capacity: 1 kW, tilt: 20, azimuth: 180 } } }
  contaminants:
    use: contaminants/multizone
    species: { CO2: { outdoor: 420 ppm, perPerson: 0.005 L/s } }
  comfort: { use: comfort/fanger }
  loads: { use: loads/attribution }
  economics:
    use: economics/tariffs
    tariffs:
      electricity: { energy: 0.1, demand: 6 }
      gas: { unit: therm, energy: 1 }
