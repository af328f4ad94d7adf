# Two like flats, each with a concrete balcony. One slab runs straight through the insulation, and
# the other has a thermal break. The report draws both, and lists their psi and coldest inside points.
stepwell: 1
title: A balcony with and without a thermal break
time: { from: 01-01, to: 01-31, step: 10 min }

building:
  materials:
    concrete: { thickness: 200 mm, conductivity: 2.3, density: 2400, specificHeat: 1000 }
    wool: { thickness: 160 mm, conductivity: 0.035, density: 60, specificHeat: 1000 }
    thermalBreak: { conductivity: 0.13, density: 60, specificHeat: 1400 } # With its steel bars.
  constructions:
    wall: { layers: [wool, concrete] }
    slab: { layers: [concrete] }
  glazings:
    triple: { uValue: 0.9, solarHeatGain: 0.5 }
  zones:
    plain:
      box:
        size: [8, 7, 2.8]
        walls: &inner { construction: slab, boundary: adiabatic }
        roof: *inner
        floor: *inner
        south: { construction: wall, boundary: outdoors, windows: { glazing: triple, ratio: 0.2 } }
      infiltration: { airChanges: 0.4 }
      thermostat: { heating: 20 }
    broken:
      box:
        origin: [10, 0, 0]
        size: [8, 7, 2.8]
        walls: *inner
        roof: *inner
        floor: *inner
        south: { construction: wall, boundary: outdoors, windows: { glazing: triple, ratio: 0.2 } }
      infiltration: { airChanges: 0.4 }
      thermostat: { heating: 20 }

components:
  weather: { use: weather/synthetic, climate: chicago }
  envelope: { use: envelope/finite-volume }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac: { use: hvac/ideal }
  bridges:
    use: field/conduction
    details:
      plain:
        length: 6 m
        environments: { outside: { air: outdoors }, room: { air: plain } }
        boxes: # Later boxes paint over earlier ones. The flats above and below are alike.
          - &outside { is: outside, x: [-1.6, 0], y: [-1.1, 1.1] }
          - &room { is: room, x: [0, 1.2], y: [-1.1, 1.1] }
          - &wool { is: wool, x: [-0.36, -0.2], y: [-1.1, 1.1] }
          - &wall { is: concrete, x: [-0.2, 0], y: [-1.1, 1.1] }
          - &slab { is: concrete, x: [-1.5, 1.2], y: [-0.1, 0.1] }
        flanks: &flanks # What the envelope counts already.
          - { construction: wall, between: [outside, room], length: 2.2 }
          - { construction: slab, between: [room, room], length: 1.2 }
      broken:
        length: 6 m
        environments: { outside: { air: outdoors }, room: { air: broken } }
        boxes:
          [
            *outside,
            *room,
            *wool,
            *wall,
            *slab,
            { is: thermalBreak, x: [-0.34, -0.22], y: [-0.1, 0.1] },
          ]
        flanks: *flanks
