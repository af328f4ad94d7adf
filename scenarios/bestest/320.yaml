# ASHRAE Standard 140-2020, case 320: case 600 dark inside and pale outside, with no infiltration or gain.
stepwell: 1
extends: 600.yaml

parameters: { insideAbsorptance: 0.9, outsideAbsorptance: 0.1 }

building:
  zones:
    room:
      equipment: null
      infiltration: null
