# ASHRAE Standard 140-2020, case 410: case 420 without the internal gain.
stepwell: 1
extends: 420.yaml

building:
  zones:
    room:
      equipment: null
