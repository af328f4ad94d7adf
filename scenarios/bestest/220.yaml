# ASHRAE Standard 140-2020, case 220: case 400 without a dead band.
stepwell: 1
extends: 400.yaml

building:
  zones:
    room:
      thermostat: { cooling: 20 }
