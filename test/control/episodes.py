"""Plays one seeded episode twice, and once in a vector, on the server at the given address."""

import json
import sys

import numpy as np
from stepwell_gym import StepwellEnv, StepwellVectorEnv

OPTIONS = dict(
    url=sys.argv[1], forecasts=["TDryBul"], horizon=7200, step=3600, length=3 * 3600, warmup=3600
)


def noted(observation, reward, truncated):
    return {"observation": observation.tolist(), "reward": reward, "truncated": bool(truncated)}


def play(env):
    observation, _ = env.reset(seed=5)
    assert env.observation_space.contains(observation)
    steps = [env.step(np.array([1000], np.float32)) for _ in range(3)]
    return [noted(step[0], step[1], step[3]) for step in steps], steps[-1][4]["kpis"]


many = StepwellVectorEnv("testcase1", 2, **OPTIONS)
assert isinstance(many.envs[0], StepwellEnv)
first, kpis = play(many.envs[0])
again, _ = play(many.envs[0])
many.reset(seed=4)
steps = [many.step(np.array([[0], [1000]])) for _ in range(4)]
many.close()
assert not steps[3][1].any() and not steps[3][3].any()
vector = [noted(step[0][1], step[1][1], step[3][1]) for step in steps[:3]]
print(json.dumps({"first": first, "again": again, "vector": vector, "kpis": kpis}))
