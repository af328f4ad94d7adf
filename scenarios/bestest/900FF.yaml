# ASHRAE Standard 140-2020, case 900FF: case 900 floating freely, without heating or cooling.
stepwell: 1
extends: 900.yaml

building:
  zones:
    room: { thermostat: null }

components:
  hvac: null
