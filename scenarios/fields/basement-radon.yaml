# The house's basement in real soil. Stack and wind draw soil gas in through a crack round the slab,
# and with it radon. basement-suction.yaml adds a fan under the slab.
extends: ../house.yaml
title: A basement with radon
time: { from: 01-01, to: 03-31 }

building:
  site: { groundTemperature: null }
  zones:
    basement:
      box:
        walls: { ground: { method: field } }
        floor: { construction: foundation, ground: { method: field } }

components:
  foundation:
    use: field/foundation
    pastTemperatures: # Nothing heats the basement, so these come from a first run of a year.
      basement: [9.4, 9.6, 11.2, 13.1, 15.9, 19, 21.8, 21.4, 20.6, 17.3, 13.8, 10.9]
  contaminants: { sources: null }
  soil:
    use: field/soil-gas
    materials:
      soil: { permeability: 2e-11, porosity: 0.4, saturation: 0.3, radium: 60 }
      gravel: { permeability: 5e-9, porosity: 0.35, saturation: 0.05, radium: 20 }
      concrete: { permeability: 1e-16, storage: 0.2, diffusivity: 1e-8, generation: 0.005 }
      crack: { permeability: 5e-9, storage: 1, diffusivity: 1.1e-6 } # 0.5 mm, spread over 2 mm.
    details:
      edge:
        length: 32 m
        environments: { basement: { air: basement }, outside: { air: outdoors } }
        boxes: # Half of the floor: its area over its edge.
          - { is: soil, x: [-2, 6], y: [-8, 0] }
          - { is: outside, x: [0.2, 6], y: [0, 1] }
          - { is: basement, x: [-2, 0], y: [-2.3, 0] }
          - { is: gravel, x: [-2, 0], y: [-2.65, -2.5] }
          - { is: concrete, x: [-2, 0], y: [-2.5, -2.3] }
          - { is: concrete, x: [0, 0.2], y: [-2.8, 0] }
          - { is: crack, x: [-0.002, 0], y: [-2.5, -2.3] }

record: [zones.temperature, contaminants.concentration, soil.radonEntry, foundation.heatToGround]
