# ASHRAE Standard 140-2020, case 270: case 320 without a dead band.
stepwell: 1
extends: 320.yaml

building:
  zones:
    room:
      thermostat: { cooling: 20 }
