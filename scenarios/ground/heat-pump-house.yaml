# A house on a ground-source heat pump for 20 years. It takes more heat than it gives back, so the
# ground cools from year to year. Try shorter holes, and compare ground.supply.lowest:
#   stepwell run scenarios/ground/heat-pump-house.yaml --set components.ground.length=50
stepwell: 1
title: A house on two boreholes
time: { from: 01-01, duration: 7305 d, step: 1 h, reportStep: 1 d }

building:
  site: { soil: { conductivity: 2.2, heatCapacity: 2.3e6 } }
  materials:
    brick: { thickness: 100 mm, conductivity: 0.8, density: 1800, specificHeat: 900 }
    wool: { thickness: 120 mm, conductivity: 0.04, density: 20, specificHeat: 840 }
    concrete: { thickness: 100 mm, conductivity: 1.4, density: 2200, specificHeat: 880 }
  constructions:
    wall: { layers: [brick, wool, concrete] }
    deck: { layers: [wool, concrete] }
  glazings:
    double: { uValue: 1.6, solarHeatGain: 0.5 }
  zones:
    house:
      box:
        size: [12, 10, 2.7]
        walls: wall
        roof: deck
        floor: deck
        south: { windows: { glazing: double, ratio: 0.3 } }
      equipment: { power: 400 W }
      infiltration: { airChanges: 0.5 }
      thermostat: { heating: 20, cooling: 26 }

components:
  weather: { use: weather/synthetic, climate: chicago }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac:
    use: hvac/air-loops
    loops:
      heatPump:
        type: waterLoopHeatPump
        zones: [house]
        heatingCoil: { use: coil/heat-pump, loop: source, cop: 4.5 }
        coolingCoil: { use: coil/dx, loop: source, cop: 4.5 }
  plant:
    use: plant/loops
    loops:
      source: { type: heatPump, temperatureDifference: 3 }
  ground:
    use: ground/boreholes
    loop: source
    grid: [2, 1]
    length: 90
    fluid: { freezingPoint: -10, viscosity: 4e-3, conductivity: 0.47 }
