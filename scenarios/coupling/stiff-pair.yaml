# Air of 1.5e5 J/K at 30 °C and a wall of 1.5e6 J/K at 20 °C, joined by 1500 W/K through a junction.
# Each side is integrated exactly, so all error is the coupling's. The exact air temperature is
#   230/11 + 100/11 · exp(−0.011 t/s) °C.
stepwell: 1
title: Stiff pair
time: { duration: 2 h, step: 1 min }
coupling: { tolerance: { temperature: 1e-7 } } # So that short steps show their order.

components:
  air:
    use: equations
    tolerance: 1e-9
    states: { T: { start: 30, derivative: heat / 1.5e5 } }
    stores: { heat: { junction: zoneHeat, potential: T } }
    outputs: { temperature: { unit: degC, value: T, timing: end } }
  wall:
    use: equations
    tolerance: 1e-9
    states: { T: { start: 20, derivative: 1500 * (air - T) / 1.5e6 } }
    exchangers: { air: { junction: zoneHeat, flow: 1500 * (T - air) } }

record: [air.temperature]
