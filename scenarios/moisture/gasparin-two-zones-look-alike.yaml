# A LOOK-ALIKE of the two-zone building of Gasparin, Berger, Dutykh and Mendes (2018). The paper
# prints neither its nonlinear materials nor its sun, so the results cannot be compared with theirs.
# As there, the rooms exchange air and radiation, the first has the vapour and the fresh air, and the
# second is heated for an hour. The materials are from Stepwell's library, and there is no sun.
stepwell: 1
extends: gasparin-one-zone.yaml
title: A look-alike of Gasparin's two-zone building

building:
  materials:
    north: { conductivity: 0.682, density: 1600, moisture: brick }
    south: { conductivity: 1.5, density: 2280, specificHeat: 800, moisture: denseConcrete }
    side: { conductivity: 0.06, density: 212, moisture: capillaryInsulation }
  constructions:
    north: { inside: { emittance: 0.5 } }
    south: { inside: { emittance: 0.5 } }
    side: { inside: { emittance: 0.5 } }
  zones:
    room: { volume: null }
    annex:
      box:
        origin: [6, 0, 0]
        size: [6, 3, 3]
        walls: { construction: side, convection: { outside: 12 } }
        north: { construction: north, convection: { outside: 5 } }
        south: { construction: south, convection: { outside: 25 } }
        roof: { construction: closed, boundary: adiabatic }
        floor: { construction: closed, boundary: adiabatic }
      mixing: { with: room, airChanges: 0.3 }
      equipment:
        { power: 500 W, radiant: 0, schedule: { until: { '03:00': 0, '04:00': 1, '24:00': 0 } } }

components:
  gains: { use: gains/scheduled }
  envelope:
    surfaceCoefficients: { inside: null }
    vapourCoefficients:
      surfaces: { annex/north: { outside: 2e-7 }, annex/south: { outside: 8e-7 } }
