# ASHRAE Standard 140-2020, case 210: case 220 with a low emittance inside.
stepwell: 1
extends: 220.yaml

parameters: { insideEmittance: 0.1 }
