# ASHRAE Standard 140-2020, case 240: case 220 with the internal gain.
stepwell: 1
extends: 220.yaml

building:
  zones:
    room:
      equipment: { power: 200 W, radiant: 0.6 }
