# One square metre of wall between two constant climates: here a timber frame without a vapour
# barrier, through a cold month. Extend it to try a construction of your own, as the benchmarks do.
stepwell: 1
title: One wall between two climates
parameters:
  indoorTemperature: 20
  indoorHumidityRatio: 0.00873496 # 60 % at 20 degC
time: { duration: 30 d, step: 1 h, reportStep: 1 d }

building:
  constructions:
    wall:
      layers:
        - {
            thickness: 12 mm,
            conductivity: 0.12,
            density: 600,
            specificHeat: 1215,
            moisture: plywood,
          }
        - {
            thickness: 140 mm,
            conductivity: 0.046,
            density: 65,
            specificHeat: 712,
            moisture: glassFibre,
          }
        - {
            thickness: 13 mm,
            conductivity: 0.216,
            density: 720,
            specificHeat: 1340,
            moisture: gypsum,
          }
    unused: { layers: [{ resistance: 1 }] }
  zones:
    room:
      box:
        size: [1, 1, 1]
        walls: { construction: unused, boundary: adiabatic }
        roof: { construction: unused, boundary: adiabatic }
        floor: { construction: unused, boundary: adiabatic }
        north: { construction: wall, boundary: outdoors }

components:
  weather: { use: weather/design-day, temperature: 0, relativeHumidity: 0.8 }
  envelope:
    use: envelope/hygrothermal
    surfaceCoefficients: { inside: 8, outside: 25 }
    vapourCoefficients: { inside: 2.5e-8, outside: 1.2e-7 }
  room: # Air that nothing changes.
    use: equations
    states:
      temperature: { start: '${indoorTemperature}', derivative: 0 }
      humidityRatio: { start: '${indoorHumidityRatio}', derivative: 0 }
    stores:
      heat: { junction: zoneHeat, label: room, potential: temperature }
      vapour: { junction: zoneVapour, label: room, potential: humidityRatio }

record: [envelope.waterContent, envelope.peakHumidity]
