# Two light rooms, one with a heater. The door between them opens at 09:10 and shuts at 11:40. The
# air that it trades grows as the square root of the temperature difference, which falls to a
# third within minutes. Try it with --step 1h --set time.adaptive=true.
stepwell: 1
title: Two rooms with an open door
time: { from: 01-01, to: 01-01, step: 10 min }

building:
  constructions:
    light:
      layers: # wood, glass fibre, plasterboard
        - { thickness: 9 mm, conductivity: 0.14, density: 530, specificHeat: 900 }
        - { thickness: 66 mm, conductivity: 0.04, density: 12, specificHeat: 840 }
        - { thickness: 12 mm, conductivity: 0.16, density: 950, specificHeat: 840 }
  zones:
    warm:
      box: &box
        size: [4, 5, 2.7]
        walls: light
        roof: light
        floor: { construction: light, boundary: outdoors }
      equipment: { power: 800 W, radiant: 0 }
    cold:
      box: { <<: *box, origin: [10, 0, 0] }

components:
  weather: { use: weather/design-day, temperature: 5, dailyRange: 0, humidityRatio: 0 }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume, surfaceCoefficients: { inside: 3, outside: 25 } }
  airflow:
    use: airflow/network
    paths:
      warmLeak:
        &leak { from: outdoors, to: warm, element: { type: orifice, area: 20 cm2 }, height: 1 }
      coldLeak: { <<: *leak, to: cold }
      door:
        from: warm
        to: cold
        element: { type: doorway, width: 0.9, height: 2 }
        height: 1
        schedule: { until: { '09:10': 0, '11:40': 1, '24:00': 0 } }
  zones: { use: zones/well-mixed, initialHumidityRatio: 0 }

record: [zones.temperature, 'airflow.pathFlow[door]']
