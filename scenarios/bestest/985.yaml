# ASHRAE Standard 140-2020, case 985: case 900 without a dead band.
stepwell: 1
extends: 900.yaml

building:
  zones:
    room:
      thermostat: { cooling: 20 }
