# ASHRAE Standard 140-2020, case 400: case 410 without infiltration.
stepwell: 1
extends: 410.yaml

building:
  zones:
    room:
      infiltration: null
