# ASHRAE Standard 140-2020, case 420: case 430 with a pale outside.
stepwell: 1
extends: 430.yaml

parameters: { outsideAbsorptance: 0.1 }
