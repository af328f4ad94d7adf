# The office with a chilled-water tank, which is charged on summer nights and carries the cooling
# through the tariff's afternoon peak. The demand charge falls, and `compare` says if that pays:
#   stepwell run scenarios/office.yaml --out results/office
#   stepwell run scenarios/plant/storage.yaml --out results/storage
#   stepwell compare results/office results/storage --investment 40000 --discount-rate 4% --years 20
stepwell: 1
extends: ../office.yaml
title: Office with chilled-water storage, Chicago

components:
  plant:
    loops:
      chilledWater:
        equipment:
          tank:
            use: storage/tank
            energy: 2600 kWh # About 330 m³ of water.
            lossConductance: 60
            charge:
              default: 0
              seasons:
                summer:
                  {
                    from: 05-31,
                    to: 09-30,
                    default: { until: { '06:00': 0.7, '22:00': 0, '24:00': 0.7 } },
                  }
            discharge: { weekdays: { until: { '12:00': 0, '18:00': 1, '24:00': 0 } }, weekend: 0 }

record: [plant.equipmentLoad, plant.supplyTemperature, economics.billedPower]
