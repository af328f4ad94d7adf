# One of the bungalows of house.yaml for a whole year, with a humidifier. Its walls, roof and slab are
# all hygrothermal. The synthetic weather has no rain: give an EPW file with --weather for that.
stepwell: 1
extends: house.yaml
title: Bungalow with hygrothermal walls
time: { from: 01-01, to: 12-31 }

building:
  zones: { plainWheel: null, porousPlate: null, desiccantWheel: null }

components:
  ventilators:
    loops:
      plainWheel: null
      porousPlate: null
      desiccantWheel: null
      sensible:
        humidifier: { use: humidifier/steam, capacity: 0.5 kg/h }
        humidistat: { minimum: 30 % }
