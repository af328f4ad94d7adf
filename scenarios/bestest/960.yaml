# ASHRAE Standard 140-2020, case 960: case 600 behind a heavy sunspace, which has the windows.
stepwell: 1
extends: 600.yaml

building:
  materials:
    block: { conductivity: 0.51, density: 1400, specificHeat: 1000 }
    foam: { conductivity: 0.04, density: 10, specificHeat: 1400 }
    concrete: { conductivity: 1.13, density: 1400, specificHeat: 1000 }
  constructions:
    heavyWall:
      layers:
        - { material: wood, thickness: 9 mm }
        - { material: foam, thickness: 61.5 mm }
        - { material: block, thickness: 100 mm }
      outside: &outside { roughness: rough, solarAbsorptance: 0.6 }
      inside: &inside { roughness: smooth, solarAbsorptance: 0.6 }
    heavyFloor:
      layers: [{ resistance: 25.175 }, { material: concrete, thickness: 80 mm }]
      outside: *outside
      inside: *inside
    sharedWall:
      layers: [{ material: block, thickness: 200 mm }]
      outside: *inside
      inside: *inside
  zones:
    room:
      box:
        south: { boundary: sunspace, construction: sharedWall, windows: null }
    sunspace:
      box:
        origin: [0, -2, 0]
        size: [8, 2, 2.7]
        walls: heavyWall
        roof: roof
        floor: { construction: heavyFloor, boundary: outdoors, sun: false, wind: false }
        south:
          windows:
            left: { glazing: window, size: [3, 2], at: [0.5, 0.5] }
            right: { glazing: window, size: [3, 2], at: [4.5, 0.5] }
      infiltration: { airChanges: 0.5 }
