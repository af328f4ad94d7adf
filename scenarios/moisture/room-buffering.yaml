# A room at 20 degC gets 4 kg of vapour each day, and its walls damp the swing in humidity. Everything
# is linear, so there is an exact solution. For walls that store nothing, or for the lumped model:
#   --set 'components.envelope.constructions=[]'
#   --set 'components.envelope.constructions=[]' --use linings=moisture/penetration-depth
stepwell: 1
title: Room with buffering walls
time: { from: 01-01, to: 01-02, step: 5 min, warmup: false }
coupling: { tolerance: { massFraction: 1e-9 } } # Closes the balance of water to a millionth.

building:
  constructions:
    wall:
      layers:
        - thickness: 150 mm
          conductivity: 0.18
          density: 650
          specificHeat: 840
          moisture: { isotherm: { table: [[0, 0], [1, 42.965]] }, permeability: 3e-11 }
        - { resistance: 1e-4, moisture: { airThickness: 9.638 mm } } # A film of 2e-8 kg/(m2 s Pa).
  zones:
    room:
      box:
        size: [8, 6, 2.7]
        walls: { construction: wall, boundary: adiabatic }
        roof: { construction: wall, boundary: adiabatic }
        floor: { construction: wall, boundary: adiabatic }
      infiltration: { airChanges: 0.5 }
      thermostat: { heating: 20, cooling: 20 }

components:
  weather: { use: weather/design-day, temperature: 20, relativeHumidity: 0.3 }
  source:
    use: equations
    exchangers:
      heat: { junction: zoneHeat, label: room, flow: 100 } # The thermostat takes it away.
      vapour: { junction: zoneVapour, label: room, flow: 0.5 / 3600 * (hour >= 9 and hour < 17) }
  envelope:
    use: envelope/hygrothermal
    initialHumidity: 0.3
    surfaceCoefficients: { inside: 1e4 } # Holds the faces at the temperature of the air.
    latentHeat: 0
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed, initialHumidityRatio: 0.004337 } # 30 %
  hvac: { use: hvac/ideal }

record: [zones.relativeHumidity]
