# ASHRAE Standard 140-2020, case 650FF: case 650 floating freely, with the night fan.
stepwell: 1
extends: 650.yaml

building:
  zones:
    room: { thermostat: null }

components:
  hvac: null
