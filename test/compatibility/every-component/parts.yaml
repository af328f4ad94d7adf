stepwell: 1
extends: rooms.yaml
time: { from: 05-15, to: 05-15 }
components:
  envelope: { use: envelope/dufort-frankel }
  plenum: { use: hvac/plenum, zone: plenum, outlet: plenumAir }
  returnFan:
    use: hvac/fan
    inlet: plenumAir
    outlet: returnAir
    fan: { use: fan/curve, flow: 0.75, pressureRise: 200 }
  economizer:
    use: hvac/economizer
    inlet: returnAir
    outlet: mixedAir
    outdoorFlow: 120 L/s
    economizer: { use: economizer/dry-bulb }
  coolingCoil:
    use: hvac/cooling-coil
    inlet: mixedAir
    outlet: cooledAir
    coil: { use: coil/dx, capacity: 16 kW, flow: 0.75 }
  heatingCoil:
    use: hvac/heating-coil
    inlet: cooledAir
    outlet: heatedAir
    coil: { use: coil/gas, capacity: 6 kW }
  supplyFan:
    use: hvac/fan
    inlet: heatedAir
    outlet: supplyAir
    setPoint: 12.8 # It passes this upstream, less its own heat.
    fan: { use: fan/curve, flow: 0.75, pressureRise: 700 }
  duct:
    use: hvac/duct
    inlet: supplyAir
    outlet: boxAir
    flow: 0.75
    duct:
      {
        use: duct/round,
        zone: plenum,
        diameter: 0.4,
        length: 15,
        resistance: 0.74,
        upstreamLeakage: 8 %,
      }
  southBox:
    use: hvac/box
    inlet: boxAir
    zone: south
    flow: 0.45
    leakage: 5 %
    box: &box { use: box/vav, reheat: { use: coil/electric, capacity: 4 kW } }
  northBox: { use: hvac/box, inlet: boxAir, zone: north, flow: 0.3, leakage: 5 %, box: *box }
