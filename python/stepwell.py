"""Write Stepwell components in Python. This one file needs only pyzmq and protobuf.

Subclass Component, declare ports in __init__, write step, and call serve. docs/components.md has a
tutorial, and docs/protocol.md the messages that this file answers.
"""

import argparse
import base64
import copy
import difflib
import hashlib
import inspect
import json
import re
import signal
import struct
import sys
import sysconfig
import time
import traceback
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Optional

try:
    import zmq
    import zmq.auth.thread
    import zmq.utils.z85
    from google.protobuf import descriptor_pb2, descriptor_pool, message, message_factory
except ImportError as missing:
    sys.exit(f"{sys.executable} lacks {missing.name}. Install pyzmq and protobuf for it.")

__all__ = ["Component", "FILE", "InputError", "Junction", "ZONE_HEAT", "ZONE_VAPOUR", "serve"]


# ---- What an author uses

#: As the default of a parameter: it names a file, whose bytes `setup.files` holds under that name.
FILE = object()


class InputError(Exception):
    """The user's input is wrong. `path` leads to the value, from "parameters" or "building"."""

    def __init__(self, text, *path):
        super().__init__(text)
        self.path = path


class Junction:
    """A conserved quantity that passes between one store and its exchangers."""

    def __init__(self, name, balance, flow_unit, potential_unit):
        self.flow_unit = flow_unit
        self.fields = {"from": name, "balance": balance, "potential_unit": potential_unit}


ZONE_HEAT = Junction("zoneHeat", "heat", "W", "degC")
ZONE_VAPOUR = Junction("zoneVapour", "water", "kg/s", "kg/kg")


class Component:
    """A model. Keep all that `step` changes in lists from `setup.state` and `setup.totals`.

    What is no list of numbers goes in `self.state`, as data that JSON can hold. All three are put
    back when a step is repeated and saved in checkpoints. A restart resets all but totals.
    """

    name = "python/unnamed"
    version = "1.0.0"
    #: Each parameter's default, or FILE, or `float` or `str` for one that must be given.
    parameters = {}
    state = None
    #: Whether its state may depend on its start for months or for good, as with soil or a dose.
    remembers_start = False
    #: Whether its outputs follow from its present inputs alone, so warm-up need not watch them.
    stateless = False

    def __init__(self, setup):
        """Declare the ports with the methods of `setup`, and set `self.state`."""

    def begin_phase(self, phase):
        """Make the outputs consistent with the state."""

    def step(self, step):
        """Advance by `step.seconds` from `step.time` in the phase, and write every output."""
        raise NotImplementedError

    def migrate_state(self, state: object, major_version: int) -> None:
        """Fill the named lists and `self.state` from the `self.state` that earlier code saved."""
        raise ValueError(f"the state that version {major_version} saved needs migrate_state.")

    def end_phase(self, phase):
        """Return the figures for the summary, as {name: (value, unit)}.

        A third item says how one combines, such as {"over_time": "sum", "over_components": "sum"}.
        """
        return {}

    def close(self) -> None:
        """Free what it holds. The run is over."""


class _Vectors(SimpleNamespace):
    """A junction's lists. Assigning to one fills it, since the host holds on to the list itself."""

    def __setattr__(self, name: str, values: Any) -> None:
        own = self.__dict__.get(name)
        if own is None:
            return super().__setattr__(name, values)
        if not hasattr(values, "__len__") or len(values) != len(own):
            raise ValueError(f"{name} takes a list of {len(own)}, or write {name}[0] = VALUE.")
        own[:] = values


class Setup:
    """What a component is made from. Its ports are lists of floats, one for each label.

    A port's `meaning` may have the keys wraps_at, non_negative, min, max, share and unstated_unit.
    """

    def __init__(self, parameters, building, files):
        self.parameters = parameters
        self.building = building
        self.files = files
        #: Once wired, what feeds each element of a port: its role, port, label and attributes.
        self.sources = {}
        self._ports = []
        self._arrays: dict[str, SimpleNamespace] = {}
        self._warnings = []
        self._reads = None

    def warn(self, text):
        """Tell the user, at any time. Equal messages are counted."""
        self._warnings.append(text)

    def reads(self, *keys: str) -> None:
        """Name the keys of the building that it puts into effect, such as "zones.*.lights"."""
        self._reads = [*(self._reads or []), *keys]

    def total(self, port: str, name: str, unit: str, over_time: str, over_components: str) -> None:
        """Have the master work out a metric from this output, and all others that name it."""
        outputs = [it.description for it in self._ports if it.description["name"] == port]
        if not outputs:
            raise ValueError(f'declare the output "{port}" before its total.')
        rules = _rules({"over_time": over_time, "over_components": over_components})
        totals = outputs[0].setdefault("totals", _listed([]))
        totals["items"].append(dict(rules, name=name, unit=unit))

    def state(
        self, name: str, unit: str = "", length: int = 1, initial: float = 0, optional: bool = False
    ) -> list[float]:
        """A list that is saved under its name. A saved state may lack one that is `optional`."""
        return self._array(name, "state", unit, [float(initial)] * length, optional)

    def totals(
        self, name: str, unit: str = "", length: int = 1, initial: float = 0, optional: bool = False
    ) -> list[float]:
        """Like `state`, for sums that have no bearing on a step. Reset them in `begin_phase`."""
        return self._array(name, "totals", unit, [float(initial)] * length, optional)

    def _array(
        self, name: str, kind: str, unit: str, values: list[float], optional: bool
    ) -> list[float]:
        if name in self._arrays:
            raise ValueError(f'it has two arrays named "{name}". Rename one.')
        entry = {"name": name, "kind": kind, "length": len(values), "unit": unit}
        self._arrays[name] = SimpleNamespace(entry=entry, values=values, optional=optional)
        return values

    def input(
        self,
        name,
        unit,
        labels=("",),
        default=None,
        source=None,
        delayed=False,
        attributes=None,
        **meaning: object,
    ):
        """Takes the outputs of this name, or of the name `source`; if `delayed`, a step late."""
        fields = {"default": default, "from": source, "delayed": delayed}
        fields.update(_meaning(meaning), attributes=_attributes(attributes))
        return self._add(name, "input", unit, labels, fields, ["values"], []).values

    def gather(self, name, unit, **meaning: object):
        """Takes every element of all like-named outputs. It is empty until the first phase."""
        return self._add(name, "gather", unit, [], _meaning(meaning), ["values"], []).values

    def output(
        self,
        name,
        unit,
        labels=("",),
        timing="mean",
        depends_on=None,
        attributes=None,
        **meaning: object,
    ):
        fields = {"timing": _TIMINGS[timing], "record": True, **_meaning(meaning)}
        fields.update(depends_on=_listed(depends_on), attributes=_attributes(attributes))
        return self._add(name, "output", unit, labels, fields, [], ["values"]).values

    def exchanger(self, name, junction, labels=("",), no_conductance=False, **meaning: object):
        """Read `potential`; write `flow` into the store, and `conductance`: -dflow/dpotential."""
        fields = {**junction.fields, "no_conductance": no_conductance, **_meaning(meaning)}
        vectors = ["potential"], ["flow", "conductance"]
        return self._add(name, "exchanger", junction.flow_unit, labels, fields, *vectors)

    def store(self, name, junction, labels=("",), **meaning: object):
        """Apply the flow `source - conductance * potential`, and write that `potential`."""
        vectors = ["source", "conductance"], ["potential"]
        fields = {**junction.fields, **_meaning(meaning)}
        return self._add(name, "store", junction.flow_unit, labels, fields, *vectors)

    def ledger(self, name, balance, unit, inflows=(), storage=()):
        """Write the mean rates of what flows in other than by junctions, then of what is stored."""
        terms = [{"term": "inflow"}] * len(inflows) + [{"term": "storage"}] * len(storage)
        fields = {"balance": balance, "attributes": _attributes(terms)}
        return self._add(name, "ledger", unit, [*inflows, *storage], fields, [], ["values"]).values

    def _add(self, name, kind, unit, labels, fields, inputs, outputs):
        labels = list(labels)
        vectors = {vector: [0.0] * len(labels) for vector in inputs + outputs}
        self._ports.append(
            SimpleNamespace(
                description=dict(fields, name=name, kind=_KINDS[kind], unit=unit, labels=labels),
                inputs=[vectors[vector] for vector in inputs],
                outputs=[vectors[vector] for vector in outputs],
            )
        )
        return _Vectors(**vectors)


def serve(*components):
    """Host these classes until SIGINT or SIGTERM, on `--bind ENDPOINT` or a free loopback port.

    `--key` and `--allow` are those of `stepwell serve`. Other arguments are left to the program.
    """
    parser = argparse.ArgumentParser(description="A Stepwell host.", allow_abbrev=False)
    parser.add_argument("--bind", default="tcp://127.0.0.1:*", metavar="ENDPOINT")
    parser.add_argument("--key", metavar="FILE", help="the host's secret key")
    parser.add_argument("--allow", metavar="FILE", action="append", help="masters' public keys")
    options, _ = parser.parse_known_args()
    socket = zmq.Context().socket(zmq.ROUTER)
    socket.router_handover, socket.linger, socket.maxmsgsize = 1, 0, _LARGEST_MESSAGE
    if bool(options.key) != bool(options.allow):
        sys.exit("Give both --key and --allow, with files from `stepwell keygen`.")
    if not options.key and not options.bind.startswith("tcp://127.0.0.1:"):
        sys.exit(f"{options.bind} is beyond loopback. Give --key and --allow.")
    doorman = _Doorman(socket, options.key, options.allow) if options.key else None
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, lambda *_: sys.exit(0))
    sessions = {}
    digests = {component: _digest(component) for component in components}
    try:
        try:
            socket.bind(options.bind)
        except zmq.ZMQError as error:
            sys.exit(f"cannot listen on {options.bind}: {error}")
        prefix = f"//{doorman.public_key}@" if doorman else "//"
        print(f"Listening on {socket.last_endpoint.decode().replace('//', prefix)}", flush=True)
        while True:
            # On Windows, Ctrl-C does not end a wait.
            if not socket.poll(500):
                continue
            master, *frames = socket.recv_multipart()
            reply = _answer(sessions, master, frames, digests)
            if reply is not None:
                socket.send_multipart([master, reply.SerializeToString()])
    finally:
        socket.close()
        if doorman:
            doorman.thread.stop()
        for session in sessions.values():
            session.close()


class _Doorman:
    """Encrypts a socket, and admits only the listed keys. It has a thread of its own."""

    def __init__(self, socket: Any, key_file: str, allow_files: list[str]) -> None:
        try:
            pem = Path(key_file).read_text().split("-----")[2]
            # PKCS #8 has 16 bytes before an X25519 key.
            secret = zmq.utils.z85.encode(base64.b64decode(pem)[16:])
            public = zmq.utils.z85.decode(zmq.curve_public(secret))
            texts = [Path(file).read_text(encoding="utf-8-sig") for file in allow_files]
        except (OSError, ValueError, IndexError, zmq.ZMQError) as error:
            sys.exit(f"cannot read the keys: {error}. Give files from `stepwell keygen`.")
        self.allowed = set(re.sub("#.*", "", "\n".join(texts)).split())
        self.public_key = self._text(public)
        self.thread = zmq.auth.thread.ThreadAuthenticator(socket.context)
        self.thread.start()
        self.thread.configure_curve_callback("*", self)
        socket.curve_secretkey, socket.curve_server = secret, True

    def callback(self, _domain: str, key: bytes) -> bool:
        return self._text(zmq.utils.z85.decode(key)) in self.allowed

    @staticmethod
    def _text(key: bytes) -> str:
        return base64.urlsafe_b64encode(key).decode().rstrip("=")


# ---- The messages: those fields of proto/stepwell/v1 that this file uses, so it needs no protoc

_PROTOCOL_VERSION = 1
_LARGEST_MESSAGE = 512 * 2**20
_KINDS = {"input": 1, "gather": 2, "output": 3, "exchanger": 4, "store": 5, "ledger": 6}
_TIMINGS = {"end": 1, "mean": 2}
_COMBINATIONS = {"sum": 1, "mean": 2, "least": 3, "largest": 4, "last": 5}
_SHARES = {"mass": 1, "volume": 2}
_MEANINGS = ("wraps_at", "non_negative", "min", "max", "share", "unstated_unit")
_PHASE_KINDS = {1: "sizing", 2: "warmup", 3: "run"}
_HOST_FAULT, _INPUT_FAULT, _COMPONENT_FAULT = range(3)

# A star marks a list. A map is a list of entries, and an enum an int32.
_SCHEMA = """
Empty {}
Json { string text 1 }
Scalar { string text 1, double number 2 }
Scalars { Scalar* items 1 }
Strings { string* items 1 }
Numbers { double* items 1 }
ScalarEntry { string key 1, Scalar value 2 }
Attributes { ScalarEntry* items 1 }
AttributesList { Attributes* items 1 }
PortTotal { string name 1, string unit 2, int32 over_components 3, int32 over_time 4 }
PortTotals { PortTotal* items 1 }
PortDescription { string name 1, int32 kind 2, string unit 3, string* labels 4,
  AttributesList attributes 5, string from 7, double default 8, int32 timing 10,
  Strings depends_on 13, bool record 15, string potential_unit 16, string balance 17,
  bool no_conductance 18, bool delayed 19, double wraps_at 20, bool non_negative 21,
  double min 22, double max 23, int32 share 24, bool unstated_unit 25, PortTotals totals 30 }
Capabilities { bool can_repeat 1, bool can_serialize 2, bool can_vary_step 3 }
Traits { bool can_repeat 1, bool can_serialize 2, bool can_vary_step 3, bool remembers_start 19,
  bool stateless 20 }
ComponentDescription { string name 1, string version 2, string summary 3, Json parameter_schema 4,
  Capabilities capabilities 5, string digest 6 }
FileEntry { string key 1, bytes value 2 }
InstanceRequest { string implementation 1, string role 2, Json parameters 3, Json building 4,
  double ticks_per_second 5, FileEntry* files 6 }
InstanceDescription { PortDescription* ports 1, Traits traits 2, Strings reads 3 }
Source { string role 1, string port 2, string label 3, Attributes attributes 4 }
Sources { Source* items 1 }
SourcesEntry { string key 1, Sources value 2 }
Wiring { SourcesEntry* items 1 }
Phase { int32 kind 1, string name 2, bool restart 3, int64 start_tick 4, double duration 5,
  double start_clock 6 }
Report { string* warnings 3 }
Metric { double value 1, string unit 2, int32 over_components 4, int32 over_time 5,
  double weight 6, Numbers largest_of 7 }
MetricEntry { string key 1, Metric value 2 }
Metrics { MetricEntry* items 1 }
PhaseResult { Metrics metrics 2, double busy_seconds 5 }
Problem { string message 1, Scalars path 2 }
Hello { uint32 protocol_version 1 }
Step { int64 tick 1, int64 ticks 2 }
Call { uint32 instance 1, bool commit 2, bytes inputs 3, Wiring connect 5, Phase begin_phase 6,
  Step step 7, Empty end_phase 8, Empty save_state 9, bytes load_state 10, bytes outputs 11 }
Calls { Call* items 1 }
Request { uint64 number 1, Hello hello 2, string describe 3, InstanceRequest instantiate 4,
  Calls calls 5, Empty close 6 }
Instantiated { uint32 instance 1, InstanceDescription description 2, string* warnings 3 }
Outcome { bytes outputs 1, Report report 2, PhaseResult result 3, bytes state 4 }
Outcomes { Outcome* items 1 }
Failure { int32 kind 1, string message 2, string role 3, Problem* problems 4 }
Reply { uint64 number 1, Hello hello 2, ComponentDescription description 3,
  Instantiated instantiated 4, Outcomes outcomes 5, Failure failure 15 }
"""


def _message_classes(*names):
    Field = descriptor_pb2.FieldDescriptorProto
    file = descriptor_pb2.FileDescriptorProto(name="stepwell.proto")
    for name, body in re.findall(r"(\w+) \{([^}]*)\}", _SCHEMA):
        fields = file.message_type.add(name=name).field
        for kind, star, key, number in re.findall(r"(\w+)(\*?) (\w+) (\d+)", body):
            field = fields.add(name=key, number=int(number))
            field.label = Field.LABEL_REPEATED if star else Field.LABEL_OPTIONAL
            if kind.islower():
                field.type = Field.Type.Value(f"TYPE_{kind.upper()}")
            else:
                field.type, field.type_name = Field.TYPE_MESSAGE, f".{kind}"
    pool = descriptor_pool.DescriptorPool()
    pool.Add(file)
    # protobuf 4.22 brought GetMessageClass.
    build = getattr(message_factory, "GetMessageClass", None)
    build = build or message_factory.MessageFactory(pool).GetPrototype
    return [build(pool.FindMessageTypeByName(name)) for name in names]


_Request, _Reply = _message_classes("Request", "Reply")


def _scalar(value):
    return {"text": value} if isinstance(value, str) else {"number": value}


def _listed(items):
    return None if items is None else {"items": list(items)}


def _mapped(mapping, convert):
    return _listed({"key": key, "value": convert(value)} for key, value in mapping.items())


def _attributes(records):
    return None if records is None else _listed(_mapped(record, _scalar) for record in records)


def _rules(given: dict) -> dict:
    fields = {"largest_of": _listed(given["largest_of"])} if "largest_of" in given else {}
    words = {key: given[key] for key in ("over_time", "over_components") if key in given}
    for key, word in words.items():
        if word not in _COMBINATIONS:
            raise ValueError(f"{key} must be one of {', '.join(_COMBINATIONS)}, not {word!r}.")
    return {**given, **fields, **{key: _COMBINATIONS[word] for key, word in words.items()}}


def _metric(given: tuple) -> dict:
    value, unit, *rules = given
    return dict(_rules(rules[0]) if rules else {}, value=value, unit=unit)


def _meaning(given: dict) -> dict:
    for key in given:
        if key not in _MEANINGS:
            raise TypeError(f'a port has no option "{key}". Choose from {", ".join(_MEANINGS)}.')
    share = given.get("share")
    if share not in (None, *_SHARES):
        raise ValueError(f'a share is by "mass" or by "volume", not "{share}".')
    return {**given, "share": share and _SHARES[share]}


def _source(wire):
    values = {entry.key: entry.value for entry in wire.attributes.items}
    facts = {key: v.number if v.HasField("number") else v.text for key, v in values.items()}
    return SimpleNamespace(role=wire.role, port=wire.port, label=wire.label, attributes=facts)


# ---- The host

_ABILITIES = {"can_repeat": True, "can_serialize": True, "can_vary_step": True}
# Saved state is laid out as in docs/protocol.md. Format 1 was JSON, and held only `self.state`.
_STATE_FORMAT = 2
_STATE_HEADER = struct.Struct("<6I")


_CONTAINERS: dict[str, Any] = {"dict": dict, "tuple": tuple, "set": set}


def _tagged(value: Any) -> Any:
    """Marks what JSON would change: tuples, sets, and dicts whose keys are not all text."""
    if isinstance(value, dict) and all(isinstance(key, str) for key in value):
        return {key: _tagged(item) for key, item in value.items()}
    if isinstance(value, dict):
        return {"$python": "dict", "items": [_tagged(list(pair)) for pair in value.items()]}
    if isinstance(value, (tuple, set)):
        kind = "set" if isinstance(value, set) else "tuple"
        return {"$python": kind, "items": [_tagged(item) for item in value]}
    return [_tagged(item) for item in value] if isinstance(value, list) else value


def _untagged(value: dict) -> Any:
    return _CONTAINERS[value["$python"]](value["items"]) if "$python" in value else value


def _decode_state(data: bytes) -> tuple[str, int, object, dict[str, dict]]:
    """The component's name, its major version, its `self.state`, and its arrays by name."""
    if data.startswith(b"["):
        (_, name, major), state = json.loads(data)
        return name, _major(major), state, {}
    version, major, count, extra, listed, _ = _STATE_HEADER.unpack_from(data)
    end = _STATE_HEADER.size + 8 * count
    tail = end + extra
    if version != _STATE_FORMAT or len(data) != tail + listed:
        raise ValueError(f"the saved state is damaged, or not of format {_STATE_FORMAT}.")
    numbers = iter(struct.unpack_from(f"<{count}d", data, _STATE_HEADER.size))
    name, state = json.loads(data[end:tail], object_hook=_untagged)
    arrays = {
        it["name"]: dict(it, values=[next(numbers) for _ in range(it["length"])])
        for it in json.loads(data[tail:])
    }
    return name, major, state, arrays


def _major(version: str) -> int:
    return int("".join(re.findall(r"\d", version.split(".")[0])) or 0)


def _digest(component: type) -> Optional[str]:
    try:
        code = Path(inspect.getfile(component)).read_bytes()
    except (OSError, TypeError):
        return None
    return hashlib.sha256(code.replace(b"\r\n", b"\n")).hexdigest()


def _own_place(error: Exception) -> traceback.FrameSummary:
    """The last line of the user's own that the error passed."""
    frames = traceback.extract_tb(error.__traceback__)
    others = (__file__, "<", *(sysconfig.get_path(it) for it in ("stdlib", "purelib", "platlib")))
    own = [it for it in frames if not it.filename.startswith(others)]
    return ([it for it in own if "-packages" not in it.filename] or frames)[-1]


def _describe(component, digest):
    marks = {
        key: {"format": "file"} if default is FILE else {}
        for key, default in component.parameters.items()
    }
    return {
        "name": component.name,
        "version": component.version,
        "summary": (component.__doc__ or "").strip().split("\n")[0],
        "parameter_schema": {"text": json.dumps({"type": "object", "properties": marks})},
        "capabilities": _ABILITIES,
        "digest": digest,
    }


def _type_name(example):
    kind = str if example is FILE else example if isinstance(example, type) else type(example)
    words = {bool: "true or false", str: "text", list: "a list", dict: "a set of keys"}
    return "a number" if kind in (int, float) else words.get(kind)


def _check_parameters(declared, given):
    for key, value in given.items():
        if key not in declared:
            near = difflib.get_close_matches(key, declared, 1)
            remedy = f'Did you mean "{near[0]}"?' if near else "Remove it."
            raise InputError(f"unknown key. {remedy}", "parameters", key)
        wanted = _type_name(declared[key])
        if wanted not in (None, _type_name(value)):
            raise InputError(f"must be {wanted}, not {json.dumps(value)}.", "parameters", key)
    for key, default in declared.items():
        if key not in given and (default is FILE or isinstance(default, type)):
            raise InputError(f"is missing. Add it, as {_type_name(default)}.", "parameters", key)
    return {**declared, **given}


class _Refusal(Exception):
    """A request that the host cannot carry out."""


class _Instance:
    """Runs a component by the contract."""

    def __init__(self, component, request):
        parameters = _check_parameters(
            component.parameters, json.loads(request.parameters.text or "{}")
        )
        files = {entry.key: entry.value for entry in request.files}
        self.setup = Setup(parameters, json.loads(request.building.text or "null"), files)
        self.model = component(self.setup)
        for name in ("begin_phase", "step", "end_phase"):
            call = getattr(self.model, name)
            if inspect.iscoroutinefunction(call) or inspect.isgeneratorfunction(call):
                raise TypeError(f"{name} must not be async, nor yield: nothing would run it.")
        self.role, self.ticks_per_second = request.role, request.ticks_per_second
        self.inputs = [vector for port in self.setup._ports for vector in port.inputs]
        self.outputs = [vector for port in self.setup._ports for vector in port.outputs]
        self.arrays = self.setup._arrays
        written = [*self.outputs, *(it.values for it in self.arrays.values())]
        fields = getattr(self.model, "__dict__", {})
        self.bound = {key: it for key, it in fields.items() if any(it is own for own in written)}
        self.commit()
        self.initial = self.accepted
        self.initial_numbers = {
            name: list(it.values) for name, it in self.arrays.items() if it.entry["kind"] == "state"
        }
        self.phase, self.start_tick, self.busy_seconds = None, 0, 0.0

    def take_warnings(self):
        warnings, self.setup._warnings = self.setup._warnings, []
        return warnings

    def commit(self):
        self.accepted = copy.deepcopy(self.model.state)
        self.numbers = {name: list(it.values) for name, it in self.arrays.items()}

    def run(self, call):
        if not call.HasField("connect"):
            self._fill(self.inputs, call.inputs, "inputs")
        if call.HasField("outputs"):
            self._fill(self.outputs, call.outputs, "outputs")
        actions = ("step", "connect", "begin_phase", "end_phase", "save_state", "load_state")
        action = next((name for name in actions if call.HasField(name)), None)
        if action is None:
            raise _Refusal("the call has no action that this host knows.")
        returned = getattr(self, f"_{action}")(getattr(call, action)) or {}
        for key, own in self.bound.items():
            if not any(it is own for it in vars(self.model).values()):
                raise TypeError(f"self.{key} was replaced, so nothing sees it. Set self.{key}[0].")
        values = [value for vector in self.outputs for value in vector]
        outputs = struct.pack(f"<{len(values)}d", *values)
        return dict(returned, outputs=outputs, report={"warnings": self.take_warnings()})

    def _fill(self, vectors, data, kind):
        count = sum(map(len, vectors))
        if len(data) != 8 * count:
            raise _Refusal(f"{self.role} takes {8 * count} bytes of {kind}, not {len(data)}.")
        values = iter(struct.unpack(f"<{count}d", data))
        for vector in vectors:
            vector[:] = [next(values) for _ in vector]

    def _go_back(self):
        self.model.state = copy.deepcopy(self.accepted)
        for name, array in self.arrays.items():
            array.values[:] = self.numbers[name]

    def _connect(self, wiring):
        sources = self.setup.sources
        sources.update(
            {entry.key: [_source(s) for s in entry.value.items] for entry in wiring.items}
        )
        for port in self.setup._ports:
            if port.description["kind"] == _KINDS["gather"]:
                port.inputs[0][:] = [0.0] * len(sources.get(port.description["name"], []))

    def _begin_phase(self, phase):
        if phase.restart:
            self.accepted = self.initial
            self.numbers.update(self.initial_numbers)
        self._go_back()
        self.start_tick, self.busy_seconds = phase.start_tick, 0.0
        self.phase = SimpleNamespace(
            kind=_PHASE_KINDS[phase.kind],
            name=phase.name,
            duration=phase.duration,
            start_clock=phase.start_clock,
        )
        self.model.begin_phase(self.phase)
        self.commit()

    def _step(self, step):
        started = time.perf_counter()
        self._go_back()
        elapsed = (step.tick - self.start_tick) / self.ticks_per_second
        seconds = step.ticks / self.ticks_per_second
        self.model.step(
            SimpleNamespace(seconds=seconds, time=elapsed, clock=self.phase.start_clock + elapsed)
        )
        self.busy_seconds += time.perf_counter() - started

    def _end_phase(self, _):
        self._go_back()
        metrics = _mapped(self.model.end_phase(self.phase) or {}, _metric)
        return {"result": {"metrics": metrics, "busy_seconds": self.busy_seconds}}

    def _save_state(self, _):
        numbers = [value for values in self.numbers.values() for value in values]
        extra = json.dumps([self.model.name, _tagged(self.accepted)]).encode()
        entries = [dict(it.entry, length=len(self.numbers[key])) for key, it in self.arrays.items()]
        listed = json.dumps(entries).encode()
        sizes = len(numbers), len(extra), len(listed)
        header = _STATE_HEADER.pack(_STATE_FORMAT, _major(self.model.version), *sizes, 0)
        return {"state": header + struct.pack(f"<{len(numbers)}d", *numbers) + extra + listed}

    def _load_state(self, data):
        name, major, state, saved = _decode_state(data)
        own_major = _major(self.model.version)
        if name != self.model.name or major > own_major:
            raise ValueError(f"the state was saved by {name} {major}, not by this component.")
        is_needed = any(not it.optional for it in self.arrays.values())
        is_earlier = major < own_major or (is_needed and not saved)
        fitting = {key: it["values"] for key, it in saved.items() if self._fits(it)}
        if not is_earlier:
            self._check_names(saved, fitting)
        self.numbers.update(fitting)
        self._go_back()
        if is_earlier:
            self.model.migrate_state(state, major)
        else:
            self.model.state = state
        self.commit()

    def _fits(self, saved: dict) -> bool:
        own = self.arrays.get(saved["name"])
        return own is not None and all(own.entry[key] == saved[key] for key in ("length", "unit"))

    def _check_names(self, saved: dict[str, dict], fitting: dict[str, list[float]]) -> None:
        needed = [it.entry for key, it in self.arrays.items() if key in saved or not it.optional]
        if self.phase and self.phase.kind == "warmup":
            needed = [it for it in needed if it["kind"] == "state"]
        for it in [*needed, *(it for it in saved.values() if it["kind"] == "state")]:
            if it["name"] not in fitting:
                raise ValueError(f'the saved state and this model differ in "{it["name"]}".')


class _Session:
    """One master's instances, and its last reply."""

    def __init__(self, components):
        self.components = components
        self.instances = []
        self.last_reply = _Reply()
        self.role = None

    def answer(self, request):
        expected = self.last_reply.number + 1
        if request.number == expected:
            self.last_reply = self._reply_to(request)
        elif request.number != expected - 1:
            return _failure(
                request.number, f"request {request.number} is out of order; {expected} is next."
            )
        return self.last_reply

    def close(self) -> None:
        for instance in self.instances:
            try:
                instance.model.close()
            except Exception as error:
                print(f"{instance.role} failed to close: {error}", file=sys.stderr)

    def _reply_to(self, request):
        try:
            return _Reply(number=request.number, **self._apply(request))
        except _Refusal as error:
            return _failure(request.number, str(error))
        except InputError as error:
            problem = {"message": str(error), "path": _listed(map(_scalar, error.path))}
            return _failure(request.number, str(error), _INPUT_FAULT, problems=[problem])
        except Exception as error:
            place = _own_place(error)
            text = f"{type(error).__name__}: {error} ({place.filename}:{place.lineno})"
            return _failure(request.number, text, _COMPONENT_FAULT, role=self.role)

    def _apply(self, request):
        if request.HasField("calls"):
            return {"outcomes": _listed(self._call(request.calls.items))}
        if request.HasField("hello"):
            return {"hello": {"protocol_version": _PROTOCOL_VERSION}}
        if request.HasField("describe"):
            component = self._find(request.describe)
            return {"description": _describe(component, self.components[component])}
        if request.HasField("instantiate"):
            return {"instantiated": self._instantiate(request.instantiate)}
        raise _Refusal("the request asks for nothing that this host knows.")

    def _find(self, name):
        for component in self.components:
            if component.name == name or (name == "" and len(self.components) == 1):
                return component
        names = ", ".join(component.name for component in self.components)
        raise InputError(f'there is no implementation "{name}". Choose from {names}.')

    def _instantiate(self, request):
        self.role = request.role
        instance = _Instance(self._find(request.implementation), request)
        self.instances.append(instance)
        ports = [port.description for port in instance.setup._ports]
        own = {key: bool(getattr(instance.model, key)) for key in ("remembers_start", "stateless")}
        traits = {**_ABILITIES, **own}
        reads = _listed(instance.setup._reads)
        return {
            "instance": len(self.instances) - 1,
            "description": {"ports": ports, "traits": traits, "reads": reads},
            "warnings": instance.take_warnings(),
        }

    def _call(self, calls):
        if any(call.instance >= len(self.instances) for call in calls):
            raise _Refusal("a call names an instance that does not exist.")
        for call in calls:
            if call.commit:
                self.instances[call.instance].commit()
        for call in calls:
            self.role = self.instances[call.instance].role
            yield self.instances[call.instance].run(call)


def _failure(number, text, kind=_HOST_FAULT, **details):
    return _Reply(number=number, failure=dict(details, kind=kind, message=text))


def _answer(sessions, master, frames, components):
    try:
        (frame,) = frames
        request = _Request.FromString(frame)
    except (ValueError, message.DecodeError):
        return _failure(0, "the message cannot be read.")
    if request.HasField("close"):
        if master in sessions:
            sessions.pop(master).close()
        return None
    if master not in sessions:
        if not request.HasField("hello") or request.number != 1:
            return _failure(request.number, "it has no session with this master.")
        theirs = request.hello.protocol_version
        if theirs != _PROTOCOL_VERSION:
            return _failure(
                1, f"it speaks protocol version {_PROTOCOL_VERSION}, and the master {theirs}."
            )
        sessions[master] = _Session(components)
    return sessions[master].answer(request)
