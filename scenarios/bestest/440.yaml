# ASHRAE Standard 140-2020, case 440: case 600 with a pale inside.
stepwell: 1
extends: 600.yaml

parameters: { insideAbsorptance: 0.1 }
