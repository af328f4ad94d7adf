"""A fan for any loop of hvac/air-loops. docs/own-parts.md swaps it into an imported office."""

import stepwell


class VariableSpeedFan(stepwell.Component):
    """Its pressure falls with the square of its flow, down to what the duct holds."""

    name = "python/variable-speed-fan"
    parameters = {"heldShare": 0.25}
    stateless = True

    def __init__(self, setup: stepwell.Setup) -> None:
        self.held = setup.parameters["heldShare"]
        self.flow = setup.input("flowFraction", "1")
        self.design_power = setup.input("designPower", "W")
        self.power = setup.output("power", "W")

    def step(self, step: object) -> None:
        flow = self.flow[0]
        pressure = self.held + (1 - self.held) * flow**2
        self.power[0] = self.design_power[0] * flow * pressure


if __name__ == "__main__":
    stepwell.serve(VariableSpeedFan)
