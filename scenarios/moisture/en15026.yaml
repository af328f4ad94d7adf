# EN 15026:2007, annex A: a thick wall at 20 degC and 50 % meets air at 30 degC and 95 %, with no
# surface resistance. The summary has its water and temperature against depth after 7, 30 and 365 days.
stepwell: 1
extends: one-wall.yaml
title: EN 15026, annex A
parameters: { indoorHumidityRatio: 0.00726 }
time: { duration: 365 d }

building:
  materials:
    concrete:
      { thickness: 5, conductivity: 1.5, density: 2280, specificHeat: 800, moisture: denseConcrete }
  constructions:
    wall: { layers: [concrete, concrete, concrete, concrete] } # 20 m stand for no end.

components:
  weather: { temperature: 30, relativeHumidity: 0.95 }
  envelope:
    meshRefinement: 4
    initialTemperature: 20
    initialHumidity: 0.5
    surfaceCoefficients: { inside: 1e-3, outside: 1e5 }
    vapourCoefficients: { inside: 0, outside: 1e-4 }
    profiles: { times: [7 d, 30 d, 365 d] }
