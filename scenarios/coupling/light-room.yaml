# A light, free-floating room whose air has a time constant of under two minutes: a hard case for
# explicit coupling. Try it with --scheme jacobi, dufort-frankel and iterative.
stepwell: 1
title: Light room
time: { from: 01-01, to: 01-10, step: 10 min }

building:
  constructions:
    light:
      layers: # wood, glass fibre, plasterboard
        - { thickness: 9 mm, conductivity: 0.14, density: 530, specificHeat: 900 }
        - { thickness: 66 mm, conductivity: 0.04, density: 12, specificHeat: 840 }
        - { thickness: 12 mm, conductivity: 0.16, density: 950, specificHeat: 840 }
  zones:
    room:
      box:
        size: [8, 6, 2.7]
        walls: light
        roof: light
        floor: { construction: light, boundary: outdoors }
      equipment:
        power: 1500 W
        radiant: 0
        schedule: { until: { '09:00': 0, '17:00': 1, '24:00': 0 } }
      infiltration: { airChanges: 0.5 }

components:
  weather:
    use: weather/design-day
    temperature: 20
    dailyRange: 20
    humidityRatio: 0
    pressure: 97536 # Dry air of 1.2 kg/m3 at the mean temperature.
    # A cosine, coldest at midnight.
    rangeProfile:
      [
        0.983,
        0.933,
        0.8536,
        0.75,
        0.6294,
        0.5,
        0.3706,
        0.25,
        0.1464,
        0.067,
        0.017,
        0,
        0.017,
        0.067,
        0.1464,
        0.25,
        0.3706,
        0.5,
        0.6294,
        0.75,
        0.8536,
        0.933,
        0.983,
        1,
      ]
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume, surfaceCoefficients: { inside: 8, outside: 25 } }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed, initialTemperature: 10, initialHumidityRatio: 0 }

record: [zones.temperature]
