# ASHRAE Standard 140-2020, case 940: case 900 with a night setback.
stepwell: 1
extends: 900.yaml

building:
  zones:
    room:
      thermostat:
        heating: { until: { 07:00: 10, 08:00: { rampTo: 20 }, 23:00: 20, 24:00: 10 } }
