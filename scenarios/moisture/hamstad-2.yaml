# HAMSTAD benchmark 2 (Hagentoft 2002): one layer at 95 % dries into air at 45 % and 65 %. The case
# is isothermal, so evaporation takes no heat.
stepwell: 1
extends: one-wall.yaml
title: HAMSTAD benchmark 2
parameters: { indoorHumidityRatio: 0.00947396 } # 65 %
time: { duration: 1000 h, step: 15 min, reportStep: 10 h }

building:
  constructions:
    wall:
      layers:
        - thickness: 200 mm
          conductivity: 0.15
          density: 525
          specificHeat: 800
          moisture:
            isotherm: # 116/(1 − ln φ/0.118)^0.869
              vanGenuchten: { saturation: 116, pores: [{ alpha: 6.25878e-8, n: 1, m: 0.869 }] }
            permeability: 1e-15
            liquidDiffusivity: 6e-10

components:
  weather: { temperature: 20, relativeHumidity: 0.45 }
  envelope:
    cellSize: 2 mm
    latentHeat: 0
    initialHumidity: 0.95
    surfaceCoefficients: { inside: 25, outside: 25 }
    vapourCoefficients: { inside: 1e-3, outside: 1e-3 }
    profiles: { times: [100 h, 300 h, 1000 h] }
