# The office, with its supply air temperatures set by a controller in Python.
extends: ../scenarios/office.yaml
components:
  reset:
    use: { command: [python3, -B, ../python/supply_air_reset.py] }
    loops:
      floor1: [south1, north1, west1, east1, core1]
      floor2: [south2, north2, west2, east2, core2]
      floor3: [south3, north3, west3, east3, core3]
