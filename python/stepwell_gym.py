"""A Gymnasium environment for any Stepwell scenario. docs/control-server.md describes it.

It speaks BOPTEST's interface, and needs only numpy. With gymnasium installed, its classes are
Gymnasium's own.
"""

from __future__ import annotations

import http.client
import json
import os
import shutil
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping, Optional, Sequence
from urllib.parse import quote, unquote, urlsplit

import numpy as np

try:
    import gymnasium
except ImportError:
    gymnasium = None

DAY = 86400
LARGEST = float(np.finfo(np.float32).max)
Kpis = Mapping[str, Any]
Info = dict[str, Any]


class StepwellError(RuntimeError):
    """The server refused a request, or could not be started."""


class _Box:
    """As much of gymnasium.spaces.Box as an agent needs."""

    def __init__(self, low: Any, high: Any, dtype: Any) -> None:
        self.low, self.high, self.dtype, self.shape = low, high, dtype, low.shape
        self.seed()

    def seed(self, seed: Optional[int] = None) -> None:
        self._random = np.random.default_rng(seed)

    def sample(self) -> Any:
        return self._random.uniform(self.low, self.high).astype(self.dtype)

    def contains(self, x: Any) -> bool:
        return x.shape == self.shape and bool(np.all((x >= self.low) & (x <= self.high)))


def _box(low: Any, high: Any) -> Any:
    box = gymnasium.spaces.Box if gymnasium else _Box
    return box(np.asarray(low, np.float32), np.asarray(high, np.float32), dtype=np.float32)


def _stepwell_command() -> list[str]:
    """The Stepwell that this file came with, or else the one on the path."""
    main = Path(__file__).resolve().parent.parent / "dist" / "main.js"
    node, installed = shutil.which("node"), shutil.which("stepwell")
    if node and main.exists():
        return [node, str(main)]
    if installed:
        return [installed]
    raise StepwellError("Stepwell was not found. Put it on the path, or give the url of a server.")


def _end(process: subprocess.Popen[str]) -> None:
    process.terminate()
    process.wait()


def _relay(lines: Iterable[str], until: Optional[str] = None) -> Optional[str]:
    """Passes on what components print, up to a line that holds `until`, and gives its rest."""
    for line in lines:
        if until and until in line:
            return line.partition(until)[2].strip()
        print(line, end="", file=sys.stderr)
    return None


class Server:
    """`stepwell control` for one scenario, on a free port of this machine."""

    def __init__(self, scenario: str, arguments: Sequence[str] = (), tests: int = 1) -> None:
        flags = ["--port", "0", "--max-tests", str(tests), "--drop-after", "24d", *arguments]
        command = [*_stepwell_command(), "control", *flags, "--", str(scenario)]
        process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, errors="replace")
        self.close = weakref.finalize(self, _end, process)
        lines: Iterable[str] = process.stdout or ()
        address = _relay(lines, until="Listening on http://")
        if not address:
            self.close()
            raise StepwellError(f"Stepwell could not serve {scenario}. Its message is above.")
        # A pipe that nobody reads fills up, and then stops the server.
        threading.Thread(target=_relay, args=(lines,), daemon=True).start()
        self.url = f"http://{address}"
        self.test_case = Path(scenario).stem


class Client:
    """One test on a server."""

    def __init__(self, url: str, test_case: str) -> None:
        parts = urlsplit(url)
        if parts.scheme != "http" or not parts.hostname:
            raise ValueError("The url must have the form http://HOST:PORT.")
        token = unquote(parts.password or "") or os.environ.get("STEPWELL_TOKEN")
        self._headers = {"Content-Type": "application/json"}
        if token:
            self._headers["Authorization"] = f"Bearer {token}"
        self._connection = http.client.HTTPConnection(parts.hostname, parts.port or 80)
        self.id = self._send("POST", f"/testcases/{quote(test_case)}/select", None)["testid"]

    def __call__(self, method: str, name: str, body: Optional[Mapping[str, Any]] = None) -> Any:
        return self._send(method, f"/{name}/{self.id}", body)["payload"]

    def stop(self) -> None:
        try:
            self._send("PUT", f"/stop/{self.id}", None)
        finally:
            self._connection.close()

    def _send(self, method: str, path: str, body: Optional[Mapping[str, Any]]) -> Any:
        # As bytes, the body leaves in the same packet as the headers.
        content = None if body is None else json.dumps(body).encode()
        self._connection.request(method, path, content, self._headers)
        response = self._connection.getresponse()
        text = response.read().decode()
        if response.status != 200:
            raise StepwellError(f"{method} {path} gave {response.status}: {text}")
        return json.loads(text) if "json" in response.getheader("Content-Type", "") else text


def cost_and_discomfort(kpis: Kpis) -> float:
    """The default objective. A step's reward is minus its rise."""
    return float(kpis["cost_tot"] + kpis["tdis_tot"])


def _chosen(kind: str, names: Optional[Sequence[str]], known: Sequence[str]) -> list[str]:
    unknown = [name for name in names or () if name not in known]
    if unknown:
        raise ValueError(f"There is no {kind} {unknown[0]}. Choose from {', '.join(known)}.")
    return list(known if names is None else names)


_Env: Any = gymnasium.Env if gymnasium else object
_VectorEnv: Any = gymnasium.vector.VectorEnv if gymnasium else object


class StepwellEnv(_Env):
    """An action sets the inputs for one step. An observation is measurements, then forecasts."""

    metadata: dict[str, Any] = {"render_modes": []}

    def __init__(
        self,
        scenario: str,
        *,
        url: Optional[str] = None,
        arguments: Sequence[str] = (),
        actions: Optional[Sequence[str]] = None,
        observations: Optional[Sequence[str]] = None,
        forecasts: Sequence[str] = (),
        horizon: float = 0,
        step: Optional[float] = None,
        start: Optional[float] = None,
        warmup: float = DAY,
        length: float = 7 * DAY,
        price: str = "constant",
        objective: Callable[[Kpis], float] = cost_and_discomfort,
    ) -> None:
        """`scenario` is a file, or with `url` the name of a test case. Times are in seconds."""
        self._server = None if url else Server(scenario, arguments)
        if self._server:
            url, scenario = self._server.url, self._server.test_case
        self.client = client = Client(str(url), scenario)
        self._is_closed = False
        try:
            inputs = client("GET", "inputs")
            settable = [name for name in inputs if name.endswith("_u")]
            measured = list(client("GET", "measurements"))
            self.actions = _chosen("input", actions, settable)
            known = measured + settable
            self.observations = _chosen("measurement", observations or measured, known)
            self.forecasts = _chosen("forecast", forecasts, list(client("GET", "forecast_points")))
            self.step_seconds = step or client("GET", "step")
            client("PUT", "step", {"step": self.step_seconds})
            client("PUT", "scenario", {"electricity_price": price})
            low = [inputs[name]["Minimum"] for name in self.actions]
            high = [inputs[name]["Maximum"] for name in self.actions]
            if None in low + high:
                raise ValueError("An action needs bounds. Give them under control.inputs.")
        except Exception:
            self.close()
            raise
        self.horizon, self.start, self.warmup, self.length = horizon, start, warmup, length
        self.objective = objective
        self.action_space = _box(low, high)
        ahead = len(self.forecasts) * (int(horizon / self.step_seconds + 1e-9) + 1)
        size = len(self.observations) + ahead
        self.observation_space = _box([-LARGEST] * size, [LARGEST] * size)
        self._end = self._score = 0.0
        self._random = np.random.default_rng()

    def reset(
        self, *, seed: Optional[int] = None, options: Optional[Mapping[str, Any]] = None
    ) -> tuple[Any, Info]:
        """Starts at `options["start"]`, or else at `start`, or else on a random day."""
        if gymnasium:
            super().reset(seed=seed)
            self._random = self.np_random
        elif seed is not None:
            self._random = np.random.default_rng(seed)
        start = (options or {}).get("start", self.start)
        if start is None:
            first = int(np.ceil(self.warmup / DAY))
            last = max(first, int(365 - self.length / DAY))
            start = DAY * int(self._random.integers(first, last + 1))
        self._end, self._score = start + self.length, 0.0
        period = {"start_time": start, "warmup_period": self.warmup, "final_time": self._end}
        state = self.client("PUT", "initialize", period)
        return self._observe(state), {"time": state["time"]}

    def step(self, action: Any) -> tuple[Any, float, bool, bool, Info]:
        values = np.asarray(action, float).reshape(len(self.actions))
        body = {name: float(value) for name, value in zip(self.actions, values)}
        body.update({name[: -len("u")] + "activate": 1 for name in self.actions})
        state = self.client("POST", "advance", body)
        if not state:
            raise StepwellError("The episode has ended. Call reset.")
        kpis = self.client("GET", "kpi")
        # The client's wall time would make equal episodes differ.
        del kpis["time_rat"]
        before, self._score = self._score, self.objective(kpis)
        info = {"time": state["time"], "kpis": kpis}
        return self._observe(state), before - self._score, False, state["time"] >= self._end, info

    def close(self) -> None:
        if self._is_closed:
            return
        self._is_closed = True
        try:
            self.client.stop()
        finally:
            if self._server:
                self._server.close()

    def _observe(self, state: Mapping[str, float]) -> Any:
        values = [state[name] for name in self.observations]
        if self.forecasts:
            times = {"horizon": self.horizon, "interval": self.step_seconds}
            ahead = self.client("PUT", "forecast", {"point_names": self.forecasts, **times})
            values += [value for name in self.forecasts for value in ahead[name]]
        return np.array(values, np.float32)


class StepwellVectorEnv(_VectorEnv):
    """Environments that step side by side on one server, each in a process of its own.

    One whose episode has ended is reset by the next step, as in Gymnasium's own.
    """

    def __init__(
        self,
        scenario: str,
        num_envs: int,
        *,
        url: Optional[str] = None,
        arguments: Sequence[str] = (),
        **options: Any,
    ) -> None:
        self._server = None if url else Server(scenario, arguments, num_envs)
        if self._server:
            url, scenario = self._server.url, self._server.test_case
        self.num_envs = num_envs
        self._threads = ThreadPoolExecutor(num_envs)
        self.envs = self._each(lambda _: StepwellEnv(scenario, url=url, **options))
        self.single_action_space = self.envs[0].action_space
        self.single_observation_space = self.envs[0].observation_space
        self.action_space = self._stacked(self.single_action_space)
        self.observation_space = self._stacked(self.single_observation_space)
        if gymnasium:
            self.metadata = {"autoreset_mode": gymnasium.vector.AutoresetMode.NEXT_STEP}
        self._have_ended = np.zeros(num_envs, bool)

    def reset(
        self, *, seed: Optional[int] = None, options: Optional[Mapping[str, Any]] = None
    ) -> tuple[Any, Info]:
        seeds = [None if seed is None else seed + i for i in range(self.num_envs)]
        results = self._each(lambda i: self.envs[i].reset(seed=seeds[i], options=options))
        self._have_ended[:] = False
        observations, infos = zip(*results)
        return np.array(observations), self._joined(infos)

    def step(self, actions: Any) -> tuple[Any, Any, Any, Any, Info]:
        def step_one(i: int) -> tuple[Any, float, bool, bool, Info]:
            if not self._have_ended[i]:
                return self.envs[i].step(actions[i])
            observation, info = self.envs[i].reset()
            return observation, 0.0, False, False, info

        *columns, infos = zip(*self._each(step_one))
        observations, rewards, terminated, truncated = map(np.array, columns)
        self._have_ended = truncated.copy()
        return observations, rewards, terminated, truncated, self._joined(infos)

    def close(self, **_: Any) -> None:
        for env in self.envs:
            env.close()
        self._threads.shutdown()
        if self._server:
            self._server.close()

    def _each(self, work: Callable[[int], Any]) -> list[Any]:
        return list(self._threads.map(work, range(self.num_envs)))

    def _stacked(self, box: Any) -> Any:
        return _box([box.low] * self.num_envs, [box.high] * self.num_envs)

    def _joined(self, infos: Sequence[Info]) -> Info:
        times = np.array([info["time"] for info in infos], float)
        return {"time": times, "_time": np.ones(self.num_envs, bool)}
