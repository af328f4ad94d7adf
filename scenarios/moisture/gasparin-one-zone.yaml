# The one-zone building of Gasparin, Berger, Dutykh and Mendes (2018), for studies of time stepping.
# Its materials are linear, and up to 150 times as open to vapour as still air: they are a numerical
# test, and no real ones. The paper's equations leave out what temperature does to the water in a
# wall, so Stepwell's humidity equals theirs only with swing=0 and latentHeat=0.
stepwell: 1
title: Gasparin's one-zone building
parameters:
  swing: 0.02 # of the absolute temperature outdoors
  latentHeat: 2.5e6
time: { from: 01-01, duration: 80 h, step: 1 min, warmup: false }
coupling: { tolerance: { massFraction: 1e-9 } } # Closes the balance of water to a millionth.

building:
  materials: # The heat capacities are the paper's, less that of the water at 50 %.
    north:
      {
        thickness: 0.1,
        conductivity: 0.294,
        density: 681,
        specificHeat: 1000,
        moisture: { isotherm: { table: [[0, 0], [1, 42.57]] }, permeability: 5.89e-9 },
      }
    south:
      {
        thickness: 0.1,
        conductivity: 0.841,
        density: 702,
        specificHeat: 1000,
        moisture: { isotherm: { table: [[0, 0], [1, 276]] }, permeability: 2.92e-8 },
      }
    side:
      {
        thickness: 0.1,
        conductivity: 0.387,
        density: 563,
        specificHeat: 1000,
        moisture: { isotherm: { table: [[0, 0], [1, 142.4]] }, permeability: 5.47e-9 },
      }
  constructions:
    north: { layers: [north] }
    south: { layers: [south] }
    side: { layers: [side] }
    closed: { layers: [{ resistance: 1 }] }
  zones:
    room:
      volume: 45.2 # Of 54 m3. This much air holds the 3.42e-4 kg/Pa that the paper's numbers imply.
      box:
        size: [6, 3, 3]
        walls: { construction: side, convection: { outside: 12 } }
        north: { construction: north, convection: { outside: 5 } }
        south: { construction: south, convection: { outside: 25 } }
        roof: { construction: closed, boundary: adiabatic }
        floor: { construction: closed, boundary: adiabatic }
      infiltration: { airChanges: 0.5 }

components:
  weather: { use: weather/design-day, temperature: 20 }
  loads:
    use: equations
    variables:
      angle: 2 * pi * time / 86400
      vapourPressure: 1169.4 * (1 + 0.06 * sin(angle))
    outputs:
      outdoorAir: { unit: degC, value: '293.15 * (1 - ${swing} * sin(angle)^2) - 273.15' }
      outdoorVapour: { unit: kg/kg, value: 0.62198 * vapourPressure / (101325 - vapourPressure) }
    exchangers:
      vapour:
        junction: zoneVapour
        label: room
        flow: (0.025 + 0.4 * (hour >= 6 and hour < 9 and time < 3 * 86400)) / 3600
  envelope:
    use: envelope/hygrothermal
    cellSize: 1 mm
    latentHeat: ${latentHeat}
    initialTemperature: 20
    surfaceCoefficients: { inside: 8, outside: 12 }
    vapourCoefficients:
      inside: 3e-8
      outside: 4e-7
      surfaces: { room/north: { outside: 2e-7 }, room/south: { outside: 8e-7 } }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed, initialHumidityRatio: 0.00726214 } # 50 %

connections:
  - { from: loads.outdoorAir, to: envelope.outdoorTemperature }
  - { from: loads.outdoorAir, to: airflow.outdoorTemperature }
  - { from: loads.outdoorAir, to: zones.outdoorTemperature }
  - { from: loads.outdoorVapour, to: envelope.outdoorHumidityRatio }
  - { from: loads.outdoorVapour, to: airflow.outdoorHumidityRatio }
  - { from: loads.outdoorVapour, to: zones.outdoorHumidityRatio }

record: [zones.relativeHumidity, zones.temperature, envelope.waterContent]
