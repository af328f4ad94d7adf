stepwell: 1
title: A room behind a vented Trombe wall
time: { from: 01-15, to: 01-21, step: 10 min }

components:
  weather: { use: weather/synthetic, climate: denver }
  envelope: { use: envelope/finite-volume }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac: { use: hvac/ideal }

building:
  constructions:
    insulated:
      layers:
        - { resistance: 4 }
        - { thickness: 0.015, conductivity: 0.2, density: 800, specificHeat: 1000 }
    concrete:
      layers: [{ thickness: 0.3, conductivity: 1.7, density: 2240, specificHeat: 840 }]
      inside: { solarAbsorptance: 0.95 } # The face towards the channel, which describes the wall.
  panes:
    clear: { thickness: 0.004, solarTransmittance: 0.82, solarReflectance: 0.075 }
  glazings:
    double: { panes: [clear, clear], gaps: [{ width: 0.012 }] }
  zones:
    channel:
      box:
        size: [6, 0.1, 2.7]
        walls: insulated
        roof: insulated
        floor: insulated
        south:
          convection: { insideModel: cavity }
          windows: { glazing: double, ratio: 0.9, convection: { insideModel: cavity } }
        north: { boundary: room, construction: concrete, convection: { insideModel: cavity } }
    room:
      box:
        origin: [0, 0.1, 0]
        size: [6, 5, 2.7]
        walls: insulated
        roof: insulated
        floor: insulated
      infiltration: { airChanges: 0.4 }
      # Dampers stop the flow from turning round at night, and shut once the room is warm.
      mixing:
        with: channel
        vents: { upper: 0.15, lower: 0.15, height: 2.2 }
        leastDifference: 0
        heatTo: 25
      thermostat: { heating: 20 }
