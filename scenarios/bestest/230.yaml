# ASHRAE Standard 140-2020, case 230: case 220 with infiltration.
stepwell: 1
extends: 220.yaml

building:
  zones:
    room:
      infiltration: { airChanges: 1 }
