# ASHRAE Standard 140-2020, case 810: case 900 with a pale inside.
stepwell: 1
extends: 900.yaml

parameters: { insideAbsorptance: 0.1 }
