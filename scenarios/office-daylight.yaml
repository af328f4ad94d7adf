# The office with lights that dim to daylight in its twelve perimeter rooms. Lighting and cooling
# energy fall, and heating rises a little:
#   stepwell run scenarios/office.yaml --out results/office
#   stepwell run scenarios/office-daylight.yaml --out results/daylight
#   stepwell compare results/office results/daylight
stepwell: 1
extends: office.yaml
title: Office with daylight dimming, Chicago

components:
  daylight:
    use: daylight/split-flux
    setPoint: 500 lx
    control: { type: continuous, minimumPower: 0.2, minimumLight: 0.1 }

record: [daylight.illuminance, daylight.lightingFraction, zones.temperature]
