# ASHRAE Standard 140-2020, case 950FF: case 950 floating freely, with the night fan.
stepwell: 1
extends: 950.yaml

building:
  zones:
    room: { thermostat: null }

components:
  hvac: null
