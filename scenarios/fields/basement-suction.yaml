# The same basement, with a fan that holds a drain in the gravel below the pressure of the room.
# The flow through the crack turns round.
extends: basement-radon.yaml
title: A basement with suction under its slab

components:
  soil:
    details:
      edge:
        environments:
          drain: { air: outdoors, pressure: -30 }
        boxes:
          - { is: soil, x: [-2, 6], y: [-8, 0] }
          - { is: outside, x: [0.2, 6], y: [0, 1] }
          - { is: basement, x: [-2, 0], y: [-2.3, 0] }
          - { is: gravel, x: [-2, 0], y: [-2.65, -2.5] }
          - { is: concrete, x: [-2, 0], y: [-2.5, -2.3] }
          - { is: concrete, x: [0, 0.2], y: [-2.8, 0] }
          - { is: crack, x: [-0.002, 0], y: [-2.5, -2.3] }
          - { is: drain, x: [-2, -1.95], y: [-2.65, -2.55] }
