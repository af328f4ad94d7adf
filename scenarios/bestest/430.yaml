# ASHRAE Standard 140-2020, case 430: case 600 with opaque panels in place of the windows.
stepwell: 1
extends: 600.yaml

building:
  materials:
    glass: { thickness: 3.048 mm, conductivity: 1, density: 2470, specificHeat: 750 }
  constructions:
    panel:
      layers: [glass, { resistance: 0.192 }, glass]
      outside:
        roughness: verySmooth
        solarAbsorptance: ${outsideAbsorptance}
        emittance: ${outsideEmittance}
      inside:
        solarAbsorptance: ${insideAbsorptance}
        emittance: ${insideEmittance}
  zones:
    room:
      box:
        south:
          windows: null
          doors:
            left: { construction: panel, size: [3, 2], at: [0.5, 0.2] }
            right: { construction: panel, size: [3, 2], at: [4.5, 0.2] }
