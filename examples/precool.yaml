# The starter's heavy room with an air conditioner, under a made-up time-of-use tariff.
stepwell: 1
extends: starter.yaml
title: A room to precool
building:
  zones:
    room: { equipment: { power: 600 W }, thermostat: { heating: 21, cooling: 25 } }
components:
  hvac: { use: hvac/air-loops, loops: { unit: { type: packagedTerminal, zones: [room] } } }
control:
  prices:
    electricity: { dynamic: { until: { 14:00: 0.08, 19:00: 0.40, 24:00: 0.08 } } }
  emissions: { electricity: 0.4 }
