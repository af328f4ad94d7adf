# ASHRAE Standard 140-2020, case 600FF: case 600 floating freely, without heating or cooling.
stepwell: 1
extends: 600.yaml

building:
  zones:
    room: { thermostat: null }

components:
  hvac: null
