"""Plays on a server of its own, with a component that prints, and a token in the address."""

import os

from stepwell_gym import Server, StepwellEnv

TOKEN = "sixteen-or-more/@"
os.environ["STEPWELL_TOKEN"] = TOKEN
server = Server(
    "scenarios/control/testcase1.yaml",
    ["--set", "time.warmup=false", "--use", "talker=./test/control/talker.js"],
)
del os.environ["STEPWELL_TOKEN"]
url = server.url.replace("//", "//x:sixteen-or-more%2F%40@")
env = StepwellEnv(server.test_case, url=url, start=0, warmup=0, step=900)
env.reset()
time = env.step([0])[4]["time"]
env.close()
server.close()
assert time == 900
