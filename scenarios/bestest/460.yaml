# ASHRAE Standard 140-2020, case 460: case 600 with constant coefficients on the inside faces.
stepwell: 1
extends: 600.yaml

components:
  envelope:
    surfaceCoefficients:
      inside: { wall: 1.8, roof: 1.7, floor: 3.7, window: 4.5 }
