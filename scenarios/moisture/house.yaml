# Four like bungalows through a Chicago winter, each with another core in its ventilator. The cores
# that pass water keep the air moister, and pay for it with wetter windows and walls.
stepwell: 1
title: Four ventilators in a cold winter
# Walls take years to forget their water, so they start from a given humidity and not from a warm-up.
time: { from: 12-01, to: 02-28, step: 10 min, warmup: false }
coupling: { tolerance: { massFraction: 1e-8 } } # Closes the water's balance to a millionth.

building:
  site: { terrain: urban, groundTemperature: 14 }
  materials:
    brick: { conductivity: 0.68, density: 1600, specificHeat: 1000, moisture: brick }
    concrete: { conductivity: 1.3, density: 2370, specificHeat: 880, moisture: concrete }
    plywood: { conductivity: 0.12, density: 600, specificHeat: 1215, moisture: plywood }
    wool: { conductivity: 0.046, density: 65, specificHeat: 712, moisture: glassFibre }
    plasterboard: { conductivity: 0.216, density: 720, specificHeat: 1340, moisture: gypsum }
    foam: { conductivity: 0.035, density: 30, specificHeat: 1400, moisture: { airThickness: 8 } }
    roofing: { resistance: 0.02, moisture: { airThickness: 2 } }
    retarder: { resistance: 0.001, moisture: { airThickness: 5 } }
    paint: { resistance: 0.001, moisture: { airThickness: 0.3 } }
  constructions:
    wall:
      layers:
        - { material: brick, thickness: 100 mm }
        - { material: wool, thickness: 140 mm }
        - retarder
        - { material: plasterboard, thickness: 13 mm }
        - paint
    roof:
      layers:
        - roofing
        - { material: plywood, thickness: 18 mm }
        - { material: wool, thickness: 250 mm }
        - retarder
        - { material: plasterboard, thickness: 13 mm }
        - paint
    slab:
      layers: [{ material: foam, thickness: 80 mm }, { material: concrete, thickness: 100 mm }]
  panes:
    clear: { thickness: 4 mm, solarTransmittance: 0.8, solarReflectance: 0.075 }
  glazings:
    double: { panes: [clear, clear], gaps: [{ width: 12 mm }] }
  schedules:
    home: { until: { '08:00': 1, '17:00': 0.25, '24:00': 1 } }
    chores: { until: { '07:00': 0, '08:00': 1, '18:00': 0, '20:00': 1, '24:00': 0 } }
  zones:
    sensible:
      box:
        size: &size [11, 8, 2.5]
        walls: &walls { construction: wall, windows: { glazing: double, ratio: 0.15 } }
        roof: roof
        floor: slab
      people: &people { count: 4, schedule: home }
      equipment: &chores { power: 1 kW, latent: 0.6, schedule: chores } # Showers and cooking.
      infiltration: &leaks { airChanges: 0.1 }
      thermostat: &warmth { heating: 21, cooling: 26 }
    plainWheel:
      box: { origin: [15, 0, 0], size: *size, walls: *walls, roof: roof, floor: slab }
      people: *people
      equipment: *chores
      infiltration: *leaks
      thermostat: *warmth
    porousPlate:
      box: { origin: [30, 0, 0], size: *size, walls: *walls, roof: roof, floor: slab }
      people: *people
      equipment: *chores
      infiltration: *leaks
      thermostat: *warmth
    desiccantWheel:
      box: { origin: [45, 0, 0], size: *size, walls: *walls, roof: roof, floor: slab }
      people: *people
      equipment: *chores
      infiltration: *leaks
      thermostat: *warmth

components:
  weather: { use: weather/synthetic, climate: chicago }
  gains: { use: gains/scheduled }
  envelope:
    use: envelope/hygrothermal
    shadows: false # So that the houses differ in nothing else.
    initialHumidity: 0.45
    profiles: { surfaces: [sensible/north, sensible/roof] }
  condensation: { use: moisture/condensation }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac: { use: hvac/ideal }
  ventilators:
    use: hvac/air-loops
    loops:
      sensible:
        type: ventilator
        zones: { sensible: { flow: 40 L/s } }
        recovery: { use: recovery/sensible }
      plainWheel:
        type: ventilator
        zones: { plainWheel: { flow: 40 L/s } }
        recovery: { use: recovery/plain-wheel }
      porousPlate:
        type: ventilator
        zones: { porousPlate: { flow: 40 L/s } }
        recovery: { use: recovery/porous-plate }
      desiccantWheel:
        type: ventilator
        zones: { desiccantWheel: { flow: 40 L/s } }
        recovery: { use: recovery/desiccant-wheel }

record: [zones.relativeHumidity, hvac.heating, condensation.condensate, envelope.waterContent]
