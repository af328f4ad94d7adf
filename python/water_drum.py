import stepwell

WATER_SPECIFIC_HEAT = 4186


class WaterDrum(stepwell.Component):
    """A drum of water that stands in a zone and evens out its temperature."""

    name = "python/water-drum"
    parameters = {"zone": "room", "mass": 500.0, "film": 40.0}

    def __init__(self, setup):
        self.capacity = setup.parameters["mass"] * WATER_SPECIFIC_HEAT
        self.film = setup.parameters["film"]
        self.air = setup.exchanger("air", stepwell.ZONE_HEAT, [setup.parameters["zone"]])
        self.temperature = setup.output("waterTemperature", "degC", timing="end")
        self.heat = setup.ledger("heat", "heat", "W", storage=["water"])
        self.state = 20.0

    def step(self, step):
        inertia, film, before = self.capacity / step.seconds, self.film, self.state
        self.state = (inertia * before + film * self.air.potential[0]) / (inertia + film)
        self.air.flow[0] = film * (self.state - self.air.potential[0])
        self.air.conductance[0] = film * inertia / (film + inertia)
        self.temperature[0] = self.state
        self.heat[0] = inertia * (self.state - before)


if __name__ == "__main__":
    stepwell.serve(WaterDrum)
