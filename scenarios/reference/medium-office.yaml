# The DOE medium office with its own systems: a packaged VAV unit with electric reheat on each floor.
# The reference results need the Chicago O'Hare TMY3 file (725300): name it with --weather.
stepwell: 1
extends: medium-office-loads.yaml
title: DOE medium office, New 2004, Chicago
parameters:
  upstreamLeakage: 0 # of each fan's design flow
  downstreamLeakage: 0 # of what leaves each box

building:
  glazings:
    window: { edition: 2009 } # The curves for oblique sun that EnergyPlus 8.1, the reference, has.

components:
  hvac:
    use: hvac/air-loops
    sizingFactor: 1.33
    loops:
      floor1:
        type: vav
        zones: [south1, north1, west1, east1, core1]
        schedule: fans
        nightCycle: &nightCycle { tolerance: 0.5, runTime: 30 min }
        outdoorAir: &outdoorAir { flowPerPerson: 12.5 L/s, schedule: dampers }
        economizer:
          &economizer {
            use: economizer/dry-bulb,
            maximumTemperature: 28,
            maximumEnthalpy: 64 kJ/kg,
          }
        coolingCoil: &coolingCoil
          use: coil/dx
          cop: 3.234
          cyclingLoss: 0
          capacityCurve:
            {
              coefficients: [0.52357, 0.03478, 0, -0.001915, -0.00010838, 0],
              x: &wetBulbs [11.1, 29.4],
              y: &dryBulbs [10, 50.3],
            }
          inputCurve:
            {
              coefficients: [0.9847, -0.04285, 0.0013562, 0.009934, 0.0006398, -0.001169],
              x: *wetBulbs,
              y: *dryBulbs,
            }
          capacityFlowCurve: { coefficients: [0.7685, 0.2315], x: &flows [0.776, 1.197] }
          inputFlowCurve: { coefficients: [1.192, -0.1917], x: *flows }
          lowSpeed:
            cop: 3.282
            capacityCurve:
              {
                coefficients: [0.4136, 0.03105, 0, 0.006952, -0.0002128, 0],
                x: *wetBulbs,
                y: *dryBulbs,
              }
            inputCurve:
              {
                coefficients: [1.1389, -0.04518, 0.0014298, 0.006044, 0.0006745, -0.0012325],
                x: *wetBulbs,
                y: *dryBulbs,
              }
        supplyFan: &supplyFan
          use: fan/curve
          pressureRise: 1109.6
          efficiency: 0.5915
          motorEfficiency: 0.91
          curve: [0.04076, 0.088045, -0.072926, 0.94374]
        duct: &duct
          use: duct/adiabatic
          upstreamLeakage: ${upstreamLeakage}
          downstreamLeakage: ${downstreamLeakage}
        # The boxes stay at their minimum during reheat, however hot that makes the air.
        box: &box { use: box/vav, minimumFraction: 0.3, maximumTemperature: 90 }
      floor2:
        type: vav
        zones: [south2, north2, west2, east2, core2]
        schedule: fans
        nightCycle: *nightCycle
        outdoorAir: *outdoorAir
        economizer: *economizer
        coolingCoil: *coolingCoil
        supplyFan: *supplyFan
        duct: *duct
        box: *box
      floor3:
        type: vav
        zones: [south3, north3, west3, east3, core3]
        schedule: fans
        nightCycle: *nightCycle
        outdoorAir: *outdoorAir
        economizer: *economizer
        coolingCoil: *coolingCoil
        supplyFan: *supplyFan
        duct: *duct
        box: *box
