"""An importer written from the FMI standard, which shares no code with Stepwell.

driver.py FMU TASK prints what TASK found, as JSON. The tasks are the functions at the end.
"""
import ctypes as c
import json
import os
import pathlib
import signal
import sys
import xml.etree.ElementTree as tree
import zipfile

folder = pathlib.Path(sys.argv[1]).parent / "unpacked größe 100%"
zipfile.ZipFile(sys.argv[1]).extractall(folder)
root = tree.parse(folder / "modelDescription.xml").getroot()
IS_2 = root.get("fmiVersion") == "2.0"
REFERENCES = {it.get("name"): int(it.get("valueReference")) for it in root.find("ModelVariables")}
START, STEP = (float(root.find("DefaultExperiment").get(key)) for key in ("startTime", "stepSize"))
library = c.CDLL(str(next(folder.glob("binaries/*/*"))))
ROOM = "zones.temperature[room]"
log = []

P, TEXT = c.c_void_p, c.c_char_p
if IS_2:
    logger = c.CFUNCTYPE(None, P, TEXT, c.c_int, TEXT, TEXT, TEXT)(
        lambda *given: log.append((given[4] % given[5]).decode()))
else:
    logger = c.CFUNCTYPE(None, P, c.c_int, TEXT, TEXT)(lambda *given: log.append(given[3].decode()))
callbacks = (P * 5)(c.cast(logger, P))


class Instance:
    def __init__(self):
        create = library.fmi2Instantiate if IS_2 else library.fmi3InstantiateCoSimulation
        create.restype = P
        token = root.get("guid" if IS_2 else "instantiationToken").encode()
        resources = folder / "resources"
        if IS_2:
            self.handle = P(create(b"it", 1, token, resources.as_uri().encode(), callbacks, 0, 0))
        else:
            path = f"{resources}/".encode()
            self.handle = P(create(b"it", token, path, 0, 0, 0, 0, None, c.c_size_t(0), None, logger, None))

    def call(self, name, *given):
        if not IS_2:
            name = name.replace("Real", "Float64").replace("state", "State").replace("DeS", "Des")
        given = [c.c_double(it) if isinstance(it, float) else it for it in given]
        return getattr(library, f"fmi{2 if IS_2 else 3}{name}")(self.handle, *given)

    def access(self, verb, name, value=0.0):
        number, one = c.c_double(value), c.c_size_t(1)
        status = self.call(f"{verb}Real", c.byref(c.c_uint(REFERENCES[name])), one, c.byref(number), one)
        return number.value if verb == "Get" and status < 2 else status

    def start(self, time=START):
        self.time = time
        if IS_2:
            self.call("SetupExperiment", 0, 0.0, time, 0, 0.0)
        self.call("EnterInitializationMode", *([] if IS_2 else [0, 0.0, time, 0, 0.0]))
        assert self.call("ExitInitializationMode") < 2, log
        return self

    def step(self, seconds=STEP):
        flags = [c.byref(c.c_double()) for _ in range(4)]
        status = self.call("DoStep", self.time, seconds, 1, *flags)
        self.time += seconds
        return status

    def series(self, count, seconds=STEP):
        return [self.step(seconds) < 2 and self.access("Get", ROOM) for _ in range(count)]


def children():
    return pathlib.Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()


def run():
    """Two instances at once. The second takes up the first one's state, and then starts anew."""
    first, second = Instance().start(), Instance()
    found = {"morning": first.series(72)}
    state, copy, size = P(), P(), c.c_size_t()
    first.call("GetFMUstate", c.byref(state))
    first.call("SerializedFMUstateSize", state, c.byref(size))
    data, noon = c.create_string_buffer(size.value), first.time
    first.call("SerializeFMUstate", state, data, size)
    found["afternoon"] = first.series(72)
    found["beyond"] = first.step()
    first.call("SetFMUstate", state)
    first.time = noon
    found["hourly"] = first.series(12, 6 * STEP)
    found["cut"] = second.call("DeSerializeFMUstate", data, c.c_size_t(size.value - 1), c.byref(copy))
    second.call("DeSerializeFMUstate", data, size, c.byref(copy))
    second.call("SetFMUstate", copy)
    second.time = noon
    found["moved"] = second.series(72)
    second.call("Reset")
    found["later"] = second.start(START + 86400).series(6)
    second.access("Set", "hvac.heatingSetPoint[room]", 26.5)
    found["heated"] = second.series(1)
    for it in first, second:
        it.call("FreeInstance")
    return found


def killed():
    it = Instance()
    os.kill(int(children()[0]), signal.SIGKILL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    statuses = [it.access("Get", ROOM) for _ in range(2)]
    it.call("FreeInstance")
    return {"statuses": statuses}


def without_node():
    handles = []
    for program in str(folder / "absent"), "true":
        os.environ["STEPWELL_NODE"] = program
        handles.append(Instance().handle.value)
    return {"handles": handles}


print(json.dumps({**globals()[sys.argv[2]](), "log": log, "children": children()}))
