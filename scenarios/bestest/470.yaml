# ASHRAE Standard 140-2020, case 470: case 600 with constant coefficients on the outside faces.
stepwell: 1
extends: 600.yaml

components:
  envelope:
    surfaceCoefficients:
      outside: { wall: 21.6, roof: 21.8, floor: 5.2, window: 17.8 }
