# The scenario as Stepwell ran it.
stepwell: 1
time:
  from: 01-01
  to: 01-01
  step: 30 min
  reportStep: 2 h
  warmup: { maxRepeats: 1 }
building: { zones: { room: { volume: 100 } } }
components:
  weather:
    use: weather/epw
    file: ../../day.epw
  coil:
    use: equations
    states:
      metal:
        start: 60
        derivative: (200 * (water - metal) + 100 * (20 - metal) * (hour > 7)) / 1e5
    exchangers:
      water:
        junction: loopHeat
        label: hotWater
        flow: 200 * (metal - water)
  plant: { use: plant/ideal }
  solar:
    use: plant/photovoltaics
    arrays: { roof: { capacity: 3 kW, tilt: 25, azimuth: 180 } }
  economics:
    use: economics/tariffs
    tariffs: { districtHeating: { energy: 0.1, demand: 5 } }
record: [ plant.loopLoad, solar.arrayPower ]
coupling: { scheme: iterative }
