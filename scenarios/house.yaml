# A two-storey house over a basement, ventilated by wind and stack alone, with CO2 and radon.
# Its airflow network follows from `building.leakage`. Try a tighter house:
#   stepwell run scenarios/house.yaml --set parameters.blowerDoor=3
stepwell: 1
title: Naturally ventilated house
parameters:
  blowerDoor: 7 # air changes an hour at 50 Pa
time: { from: 01-01, to: 12-31, step: 10 min }

building:
  site: { terrain: urban, groundTemperature: 11 }
  materials:
    brick: { conductivity: 0.77, density: 1750, specificHeat: 1000 }
    concrete: { conductivity: 1.4, density: 2100, specificHeat: 840 }
    mineralWool: { conductivity: 0.04, density: 20, specificHeat: 840 }
    plasterboard: { conductivity: 0.21, density: 700, specificHeat: 1000 }
    timber: { conductivity: 0.14, density: 550, specificHeat: 1200 }
  constructions:
    wall:
      layers:
        - { material: brick, thickness: 100 mm }
        - { material: mineralWool, thickness: 120 mm }
        - { material: plasterboard, thickness: 13 mm }
    roof:
      layers:
        - { material: timber, thickness: 20 mm }
        - { material: mineralWool, thickness: 250 mm }
        - { material: plasterboard, thickness: 13 mm }
    deck:
      layers:
        - { material: plasterboard, thickness: 13 mm }
        - { resistance: 0.2 }
        - { material: timber, thickness: 22 mm }
    partition:
      layers:
        - { material: plasterboard, thickness: 13 mm }
        - { resistance: 0.18 }
        - { material: plasterboard, thickness: 13 mm }
    foundation:
      layers:
        - { material: mineralWool, thickness: 50 mm }
        - { material: concrete, thickness: 200 mm }
    door:
      layers: [{ material: timber, thickness: 44 mm }]
  panes:
    clear: { thickness: 4 mm, solarTransmittance: 0.8, solarReflectance: 0.075 }
  glazings:
    double: { panes: [clear, clear], gaps: [{ gas: argon, width: 16 mm }] }
  schedules:
    asleep: { until: { '07:00': 1, '23:00': 0, '24:00': 1 } }
    awake:
      weekdays: { until: { '07:00': 0, '08:00': 1, '17:00': 0, '23:00': 1, '24:00': 0 } }
      weekend: { until: { '07:00': 0, '23:00': 1, '24:00': 0 } }
    bedroomDoor: { until: { '07:00': 0, '23:00': 1, '24:00': 0 } }
    summer:
      default: 0
      seasons: { warm: { from: 06-01, to: 09-15, default: 1 } }
    warmth: { until: { '06:00': 17, '23:00': 20, '24:00': 17 } }
  zones:
    basement:
      box:
        origin: [0, 0, -2.3]
        size: [9, 7, 2.3]
        walls: { construction: foundation, boundary: ground }
        floor: foundation
    living:
      box:
        size: [9, 7, 2.6]
        walls: wall
        floor: deck
        south: { windows: { glazing: double, size: [3.6, 1.4], at: [2.7, 0.8] } }
        north:
          windows: { glazing: double, size: [1.8, 1.2], at: [1, 1] }
          doors: { construction: door, size: [0.9, 2.1], at: [6, 0] }
      people: { count: 2, schedule: awake }
      equipment: { power: 400 W, schedule: awake }
      thermostat: { heating: warmth }
    bedroom:
      box:
        origin: [0, 0, 2.6]
        size: [4, 7, 2.5]
        walls: wall
        roof: roof
        floor: deck
        south: { windows: { glazing: double, size: [1.6, 1.2], at: [1.2, 0.9] } }
        east:
          construction: partition
          doors: { construction: door, size: [0.8, 2], at: [3, 0] }
      people: { count: 2, schedule: asleep }
      thermostat: { heating: 17 }
    landing:
      box:
        origin: [4, 0, 2.6]
        size: [5, 7, 2.5]
        walls: wall
        roof: roof
        floor: deck
        north: { windows: { glazing: double, size: [1.2, 1.2], at: [2, 0.9] } }
  leakage:
    blowerDoor: { airChanges: '${blowerDoor}' }
    types:
      casement: { appliesTo: [double], areaPerLength: 0.5 cm2/m }
      frontDoor: { appliesTo: [living/north/door], area: 12 cm2 }
      undercut: { appliesTo: [bedroom/east-landing/door], area: 100 cm2, exponent: 0.5 }
    openings:
      hatch: { in: living/floor-basement, area: 50 cm2 }
      stair: { in: landing/floor-living, area: 2 m2 }
      bedroomDoor: { in: bedroom/east-landing/door, schedule: bedroomDoor }
      bedroomVent: { in: bedroom/south/window, area: 80 cm2, height: 1.2 m }
      bedroomWindow: { in: bedroom/south/window, fraction: 0.15, schedule: summer }
      livingWindow: { in: living/north/window, fraction: 0.15, schedule: summer }

components:
  weather: { use: weather/synthetic, climate: chicago }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  airflow:
    use: airflow/network
    paths: # The basement's walls are in the ground, so its grille is drawn by hand.
      grille: { from: outdoors, to: basement, element: { type: orifice, area: 150 cm2 } }
  zones: { use: zones/well-mixed }
  hvac: { use: hvac/ideal }
  contaminants:
    use: contaminants/multizone
    species:
      CO2: { outdoor: 420 ppm, perPerson: 0.004 L/s }
      radon: { outdoor: 10 Bq/m3, limit: 100 Bq/m3 }
    sources:
      slab: { type: constant, zone: basement, species: radon, rate: 0.005 Bq/(m2 s), area: 63 }
      sump: { type: pressureDriven, zone: basement, species: radon, rate: 0.5 Bq/s, exponent: 0.6 }

record: [zones.temperature, contaminants.concentration, airflow.pressure]
