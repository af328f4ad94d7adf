# The office with solar panels, hot taps, and an engine whose heat goes to the hot-water loop. The
# engine's figures are made up: there are no generic curves for one, so use a maker's.
stepwell: 1
extends: ../office.yaml
title: Office with on-site generation, Chicago

components:
  plant:
    loops:
      taps:
        type: domestic
        draw:
          flow: 0.06 L/s
          schedule: { weekdays: { until: { '08:00': 0, '18:00': 0.5, '24:00': 0 } }, weekend: 0 }
        equipment:
          heater: { use: water-heater/fuel, volume: 380 L }
    generators:
      engine:
        capacity: 30 kW
        efficiency: 0.3
        partLoadCurve: { points: [[1, 100], [0.75, 79], [0.5, 59]] } # Fuel, kW
        minimumLoad: 0.5
        track: lesser
        heatRecovery: { loop: hotWater, shareOfFuel: 0.5, partLoadCurve: [0.15, 0.85] }
  solar:
    use: plant/photovoltaics
    arrays:
      roof: { capacity: 120 kW, tilt: 20, azimuth: 180 }
  economics:
    tariffs:
      electricity: { export: netMonthly }
    subMeters:
      mechanical: { uses: [cooling, fans, pumps, heatRejection] }

record: [plant.loopLoad, solar.arrayPower, economics.billedPower]
