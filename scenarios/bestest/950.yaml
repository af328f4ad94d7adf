# ASHRAE Standard 140-2020, case 950: case 900 with a night fan, cooling by day and no heating.
stepwell: 1
extends: 900.yaml

building:
  zones:
    room:
      ventilation:
        flow: 1700 m3/h
        schedule: { until: { 07:00: 1, 18:00: 0, 24:00: 1 } }
      thermostat:
        heating: null
        cooling: { until: { 07:00: off, 18:00: 27, 24:00: off } }
