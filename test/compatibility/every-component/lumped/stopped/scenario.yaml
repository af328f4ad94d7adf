# The scenario as Stepwell ran it.
stepwell: 1
time:
  from: 01-01
  to: 01-01
  step: 30 min
  reportStep: 2 h
  warmup: { maxRepeats: 1 }
building:
  site: { groundTemperature: 14 }
  materials:
    concrete:
      thickness: 0.1
      conductivity: 1.3
      density: 2370
      specificHeat: 880
    board:
      thickness: 13 mm
      conductivity: 0.2
      density: 720
      specificHeat: 1340
      moisture: gypsum
    slab:
      thickness: 0.1
      conductivity: 1.3
      density: 2370
      specificHeat: 880
      moisture: concrete
  constructions:
    plain: { layers: [ { resistance: 2 }, concrete ] }
    lined:
      layers: [ { resistance: 2, moisture: { airThickness: 5 } }, board ]
    floor: { layers: [ slab ] }
  glazings: { single: { uValue: 5.5, solarHeatGain: 0.8 } }
  zones:
    kitchen:
      box:
        size: [ 4, 4, 2.5 ]
        walls: plain
        roof: lined
        floor: floor
        south:
          construction: lined
          windows: { glazing: single, ratio: 0.2 }
      equipment: { power: 3 kW, latent: 0.1 }
      infiltration: { airChanges: 0.5 }
      ventilation: { airChanges: 5, coolTo: 21 }
      thermostat: { heating: 20 }
    hall:
      box:
        origin: [ 4, 0, 0 ]
        size: [ 2, 4, 2.5 ]
        walls: plain
        roof: plain
        floor: plain
      equipment: { power: 1 kW }
      ventilation: { airChanges: 5, coolTo: 19 }
components:
  weather:
    use: weather/design-day
    temperature: -5
    relativeHumidity: 0.8
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume, method: bdf2 }
  condensation: { use: moisture/condensation }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac: { use: hvac/ideal }
  linings: { use: moisture/penetration-depth, initialHumidity: 0.45 }
  furnishings:
    use: moisture/time-constant
    zones: { kitchen: { rug: 10, drapery: 5 } }
  slab: { use: moisture/basement }
record: [ zones.temperature, zones.relativeHumidity ]
coupling: { scheme: iterative }
