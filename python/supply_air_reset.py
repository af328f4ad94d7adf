"""Resets each air loop's supply temperature by trim and respond, after ASHRAE Guideline 36.

The set point drifts up, which saves reheat, and comes down while zones are too warm.
"""

from types import SimpleNamespace

import stepwell


class SupplyAirReset(stepwell.Component):
    """Trim-and-respond reset of the supply air temperature."""

    name = "python/supply-air-reset"
    parameters = {
        "loops": dict,  # the zones that each loop serves
        "tooWarm": 24.3,  # a zone above this asks for colder air, degC
        "minimum": 12.8,  # degC
        "maximum": 18.0,
        "trim": 1.0,  # K/h
        "respond": 2.0,  # K/h for each zone that asks
    }

    def __init__(self, setup):
        self.given = SimpleNamespace(**setup.parameters)
        loops = self.given.loops
        # Like a real controller, it acts on what it has measured by the start of a step.
        self.zones = [
            setup.input(f"{loop}Zones", "degC", zones, source="temperature", delayed=True)
            for loop, zones in loops.items()
        ]
        self.set_points = setup.output("supplyAirTemperature", "degC", loops)
        self.state = [self.given.minimum] * len(loops)
        self.is_sizing = False

    def begin_phase(self, phase):
        self.is_sizing = phase.kind == "sizing"
        self.set_points[:] = self.state

    def step(self, step):
        if self.is_sizing:
            return
        given = self.given
        for i, temperatures in enumerate(self.zones):
            requests = sum(temperature > given.tooWarm for temperature in temperatures)
            change = (given.trim - given.respond * requests) * step.seconds / 3600
            self.state[i] = min(max(self.state[i] + change, given.minimum), given.maximum)
        self.set_points[:] = self.state


if __name__ == "__main__":
    stepwell.serve(SupplyAirReset)
