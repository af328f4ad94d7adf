# ASHRAE Standard 140-2020, case 280: case 270 with a pale inside.
stepwell: 1
extends: 270.yaml

parameters: { insideAbsorptance: 0.1 }
