# The house of ../house.yaml, built tight and ventilated through an enthalpy wheel, with a humidifier.
# Try a core that passes no water:
#   stepwell run scenarios/hvac/ventilator.yaml --set parameters.core=recovery/sensible
stepwell: 1
extends: ../house.yaml
title: Tight house with an energy recovery ventilator
parameters:
  blowerDoor: 1
  core: recovery/desiccant-wheel
time: { from: 01-01, to: 02-28 }

components:
  ventilator:
    use: hvac/air-loops
    loops:
      fresh:
        type: ventilator
        zones: { living: { flow: 25 L/s }, bedroom: { flow: 15 L/s } }
        recovery: { use: '${core}', effectiveness: 0.75 }
        humidifier: { use: humidifier/steam, capacity: 1 kg/h }
        humidistat: { minimum: 30 % }

record: [zones.relativeHumidity, ventilator.supplyTemperature, ventilator.waterUse]
