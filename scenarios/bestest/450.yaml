# ASHRAE Standard 140-2020, case 450: case 460 with constant coefficients on the outside faces too.
stepwell: 1
extends: 460.yaml

components:
  envelope:
    surfaceCoefficients:
      outside: { wall: 21.6, roof: 21.8, floor: 5.2, window: 17.8 }
