/*
 * The binary of every FMU that `stepwell export` writes, for FMI 2 and 3 alike. It holds no model:
 * it starts Node on the FMU's resources, and passes the calls on.
 */
#include "instance.h"

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

#define BOTH(in2, in3, parameters, body)           \
  EXPORT int fmi2##in2 parameters { return body; } \
  EXPORT int fmi3##in3 parameters { return body; }

BOTH(SetDebugLogging, SetDebugLogging, (Instance *it), it ? OK : FAILED)
BOTH(ExitInitializationMode, ExitInitializationMode, (Instance *it), exitInitialization(it))
BOTH(Terminate, Terminate, (Instance *it), it ? OK : FAILED)
BOTH(Reset, Reset, (Instance *it), reset(it))
BOTH(GetReal, GetFloat64, (Instance *it, const uint32_t *at, size_t n, double *values), get(it, at, n, values))
BOTH(SetReal, SetFloat64, (Instance *it, const uint32_t *at, size_t n, const double *values), set(it, at, n, values))
BOTH(GetFMUstate, GetFMUState, (Instance *it, State **state), save(it, state))
BOTH(SetFMUstate, SetFMUState, (Instance *it, State *state), load(it, state))
BOTH(FreeFMUstate, FreeFMUState, (Instance *it, State **state), freeState(state))
BOTH(SerializedFMUstateSize, SerializedFMUStateSize, (Instance *it, State *state, size_t *size), measure(state, size))
BOTH(SerializeFMUstate, SerializeFMUState, (Instance *it, State *state, void *bytes, size_t n), serialize(it, state, bytes, n))
BOTH(DeSerializeFMUstate, DeserializeFMUState, (Instance *it, void *bytes, size_t n, State **state), deserialize(it, bytes, n, state))

/* FMI 2 */

typedef struct { Log2 *log; void *allocate, *release, *stepFinished, *environment; } Callbacks;
enum { CO_SIMULATION = 1, LAST_SUCCESSFUL_TIME = 2, TERMINATED = 3 };

/* Importers write file:/a, file:///a or file://localhost/a, and on Windows also file://server/a. */
static char *pathOf(const char *uri) {
  if (!uri) return NULL;
  if (strncmp(uri, "file:", 5) == 0) uri += 5;
  if (strncmp(uri, "//localhost/", 12) == 0) uri += 11;
  if (strncmp(uri, "///", 3) == 0) uri += 2;
#ifdef _WIN32
  size_t slashes = strspn(uri, "/");
  if (uri[slashes] && uri[slashes + 1] == ':') uri += slashes;
#endif
  char *path = joined(uri, ""), *end = path;
  for (; path && *uri; uri++) {
    bool isEscape = *uri == '%' && strspn(uri + 1, "0123456789abcdefABCDEF") >= 2;
    *end++ = isEscape ? (char)strtol((char[]){uri[1], uri[2], 0}, NULL, 16) : *uri;
    if (isEscape) uri += 2;
  }
  if (path) *end = 0;
  return path;
}

EXPORT const char *fmi2GetTypesPlatform(void) { return "default"; }
EXPORT const char *fmi2GetVersion(void) { return "2.0"; }
EXPORT Instance *fmi2Instantiate(const char *name, int type, const char *guid, const char *uri, const Callbacks *calls) {
  if (type != CO_SIMULATION) return NULL;
  char *path = pathOf(uri);
  Instance *it = create(name, guid, path, calls ? calls->environment : NULL, calls ? calls->log : NULL, NULL);
  return free(path), it;
}
EXPORT void fmi2FreeInstance(Instance *it) { destroy(it); }
EXPORT int fmi2SetupExperiment(Instance *it, int hasTolerance, double tolerance, double start, int hasStop, double stop) {
  return setUp(it, start, hasStop, stop);
}
EXPORT int fmi2EnterInitializationMode(Instance *it) { return enterInitialization(it); }
EXPORT int fmi2DoStep(Instance *it, double time, double seconds) { return step(it, time, seconds); }
EXPORT int fmi2GetRealStatus(Instance *it, int kind, double *value) {
  return it && kind == LAST_SUCCESSFUL_TIME ? (*value = it->time, OK) : DISCARD;
}
EXPORT int fmi2GetBooleanStatus(Instance *it, int kind, int *value) {
  return it && kind == TERMINATED ? (*value = it->isOver, OK) : DISCARD;
}

/* FMI 3 */

EXPORT const char *fmi3GetVersion(void) { return "3.0"; }
EXPORT Instance *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources, bool isVisible,
    bool isLogging, bool usesEvents, bool mayReturnEarly, const void *required, size_t count, void *environment, Log3 *log) {
  return create(name, token, resources, environment, NULL, log);
}
EXPORT Instance *fmi3InstantiateModelExchange(void) { return NULL; }
EXPORT Instance *fmi3InstantiateScheduledExecution(void) { return NULL; }
EXPORT void fmi3FreeInstance(Instance *it) { destroy(it); }
EXPORT int fmi3EnterInitializationMode(Instance *it, bool hasTolerance, double tolerance, double start, bool hasStop, double stop) {
  return setUp(it, start, hasStop, stop) == OK ? enterInitialization(it) : FAILED;
}
EXPORT int fmi3DoStep(Instance *it, double time, double seconds, bool isFinal, bool *hasEvent, bool *isOver, bool *isEarly, double *reached) {
  int status = step(it, time, seconds);
  if (status == FAILED) return status;
  *hasEvent = *isEarly = false, *isOver = it->isOver, *reached = it->time;
  return status == DISCARD ? OK : status;
}

/* Some importers load no library that lacks a function, and some ask for no values of each type. */

#define ABSENT(name) EXPORT int name(Instance *it) { return refuse(it); }
#define NONE(name) EXPORT int name(Instance *it, const uint32_t *at, size_t n) { return n == 0 ? OK : refuse(it); }
#define NO_TYPE(version, type) NONE(version##Get##type) NONE(version##Set##type)

NO_TYPE(fmi2, Integer) NO_TYPE(fmi2, Boolean) NO_TYPE(fmi2, String)
ABSENT(fmi2GetDirectionalDerivative) ABSENT(fmi2SetRealInputDerivatives) ABSENT(fmi2GetRealOutputDerivatives)
ABSENT(fmi2CancelStep) ABSENT(fmi2GetStatus) ABSENT(fmi2GetIntegerStatus) ABSENT(fmi2GetStringStatus)

NO_TYPE(fmi3, Float32) NO_TYPE(fmi3, Boolean) NO_TYPE(fmi3, String) NO_TYPE(fmi3, Binary) NO_TYPE(fmi3, Clock)
NO_TYPE(fmi3, Int8) NO_TYPE(fmi3, Int16) NO_TYPE(fmi3, Int32) NO_TYPE(fmi3, Int64)
NO_TYPE(fmi3, UInt8) NO_TYPE(fmi3, UInt16) NO_TYPE(fmi3, UInt32) NO_TYPE(fmi3, UInt64)
NO_TYPE(fmi3, IntervalDecimal) NO_TYPE(fmi3, IntervalFraction) NO_TYPE(fmi3, ShiftDecimal) NO_TYPE(fmi3, ShiftFraction)
ABSENT(fmi3EnterEventMode) ABSENT(fmi3EnterStepMode) ABSENT(fmi3EvaluateDiscreteStates) ABSENT(fmi3UpdateDiscreteStates)
ABSENT(fmi3EnterConfigurationMode) ABSENT(fmi3ExitConfigurationMode) ABSENT(fmi3ActivateModelPartition)
ABSENT(fmi3GetNumberOfVariableDependencies) ABSENT(fmi3GetVariableDependencies) ABSENT(fmi3GetOutputDerivatives)
ABSENT(fmi3GetDirectionalDerivative) ABSENT(fmi3GetAdjointDerivative)
ABSENT(fmi3EnterContinuousTimeMode) ABSENT(fmi3CompletedIntegratorStep) ABSENT(fmi3SetTime)
ABSENT(fmi3SetContinuousStates) ABSENT(fmi3GetContinuousStates) ABSENT(fmi3GetContinuousStateDerivatives)
ABSENT(fmi3GetEventIndicators) ABSENT(fmi3GetNominalsOfContinuousStates)
ABSENT(fmi3GetNumberOfEventIndicators) ABSENT(fmi3GetNumberOfContinuousStates)
