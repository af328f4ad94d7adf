/*
 * One small FMU for FMI 2 and 3, for co-simulation and model exchange. Words in its GUID choose how
 * it behaves, many as some real FMU does. Unless a word says otherwise, y = k·u + c. probe.ts packs it.
 */
#include <math.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { OK, WARNING, DISCARD, ERROR };
enum { U, Y, K, C, U2, K2, K3, Y2, X0, X1, X2, SWITCH, EVENTS, SPARE, VALUES };
enum { INSTANTIATED, INITIALISING, EVENT, STEPPING };

typedef struct { double v[VALUES], time, slope; } State;
typedef struct {
  State s;
  char words[200];
  int mode, isFmi3, isSolvedOutside, usesEvents, isOver;
  double stop, tolerance, promised;
  void *logger, *environment;
} Model;

static int instances;

static bool is(const Model *m, const char *word) { return strstr(m->words, word); }

static int say(Model *m, int status, const char *text) {
  if (m->isFmi3) ((void (*)(void *, int, const char *, const char *))m->logger)(m->environment, status, "log", text);
  else ((void (*)(void *, const char *, int, const char *, const char *, ...))m->logger)(m->environment, "probe", status, "log", "%s", text);
  return status;
}

static double number(const Model *m, const char *key, double fallback) {
  const char *at = strstr(m->words, key);
  return at ? atof(at + strlen(key)) : fallback;
}

static void loadDefaults(Model *m) {
  m->s.v[U] = number(m, "u=", 0), m->s.v[K] = number(m, "k=", 1), m->s.v[C] = number(m, "c=", 0);
}

static Model *create(const char *words, void *logger, void *environment, int isFmi3, int isSolvedOutside) {
  Model *m = calloc(1, sizeof *m);
  strncpy(m->words, words, sizeof m->words - 1);
  m->logger = logger, m->environment = environment, m->isFmi3 = isFmi3, m->isSolvedOutside = isSolvedOutside;
  m->promised = -INFINITY;
  loadDefaults(m);
  m->s.v[X0] = number(m, "x=", 0), m->s.v[SWITCH] = 1;
  if (is(m, "once") && instances++) return say(m, ERROR, "only one instance per process"), free(m), NULL;
  return m;
}

static double output(const Model *m) {
  const double *v = m->s.v;
  if (is(m, "clock")) return m->s.time;
  if (is(m, "tolerance")) return m->tolerance;
  if (is(m, "needs-stop")) return m->stop;
  if (is(m, "ticker")) return v[EVENTS];
  /* lag: k·dy/dt = u − y, which starts at rest, with y = u. */
  if (is(m, "lag")) return m->mode == STEPPING ? v[X0] : v[U];
  /* sum: dy/dt = k·u, from y = c. */
  if (is(m, "sum")) return v[C] + v[X0];
  if (is(m, "machine")) return v[K3] * v[X0];
  if (is(m, "square")) return v[U] * v[U] + v[C];
  return is(m, "x=") ? v[X0] : v[K] * v[U] + v[C] + v[U2];
}

static int derivatives(Model *m, double *rate, size_t n) {
  const double *v = m->s.v, *x = v + X0;
  if (is(m, "decay")) rate[0] = -v[K] * x[0];
  if (is(m, "picky") && x[0] < 0) return DISCARD;
  if (is(m, "sum")) rate[0] = v[K] * v[U];
  if (is(m, "ball")) rate[0] = x[1], rate[1] = -9.81;
  if (is(m, "relay")) rate[0] = -v[SWITCH];
  /* A motor's halves: k·dω/dt = u + u2 − k2·ω, and k·di/dt = u − k2·i − k3·u2. */
  if (is(m, "rotor")) rate[0] = (v[U] + v[U2] - v[K2] * x[0]) / v[K];
  if (is(m, "machine")) rate[0] = (v[U] - v[K2] * x[0] - v[K3] * v[U2]) / v[K];
  if (is(m, "robertson")) {
    rate[0] = -0.04 * x[0] + 1e4 * x[1] * x[2], rate[2] = 3e7 * x[1] * x[1];
    rate[1] = -rate[0] - rate[2];
  }
  return OK;
}

/* ticker: an event every k seconds, which it announces unless it is "sudden". */
static double nextTick(const Model *m) { return is(m, "ticker") ? (m->s.v[EVENTS] + 1) * m->s.v[K] : INFINITY; }

static int update(Model *m, double *next) {
  double *v = m->s.v;
  if (m->mode != EVENT) return say(m, ERROR, "an update outside event mode");
  if (is(m, "ball") && v[X0] <= 0 && v[X1] < 0) v[X0] = 1e-300, v[X1] *= -0.7, v[Y2] = m->s.time, v[EVENTS]++;
  if (is(m, "relay")) v[SWITCH] = v[X0] > 0 ? 1 : -1;
  if (m->s.time >= nextTick(m) - 1e-9) v[EVENTS]++, v[Y2] = m->s.time;
  m->isOver = v[EVENTS] >= number(m, "quits=", INFINITY);
  *next = is(m, "sudden") ? INFINITY : nextTick(m);
  return OK;
}

static int enter(Model *m) {
  m->mode = INITIALISING;
  return is(m, "needs-stop") && isinf(m->stop) ? say(m, ERROR, "a stop time is required") : OK;
}

static int leave(Model *m) {
  if (is(m, "positive") && !(m->s.v[U] > 0)) return say(m, ERROR, "u must be above 0 K");
  if (is(m, "lag")) m->s.v[X0] = m->s.v[U];
  m->mode = m->isSolvedOutside || m->usesEvents ? EVENT : STEPPING;
  return OK;
}

static int move(Model *m, int from, int to) {
  if (m->mode != from) return say(m, ERROR, "a change of mode out of turn");
  return m->mode = to, OK;
}

static void *speak(void *m) { return say(m, WARNING, "a word from the solver's thread"), NULL; }

static double __attribute__((noinline)) fillStack(size_t bytes) {
  volatile char work[bytes];
  for (size_t i = bytes; i > 0; i -= 512) work[i - 1] = 1;
  return work[bytes - 1];
}

/* tentative: it keeps a step only when told that no earlier state will be restored. */
static int step(Model *m, double time, double h, bool isFinal) {
  State *s = &m->s;
  double *v = s->v;
  pthread_t thread;
  if (m->mode != STEPPING) return say(m, ERROR, "a step outside step mode");
  if (fabs(time - s->time) > 1e-9 * (1 + fabs(time))) return say(m, ERROR, "time jumped");
  if (time + h > m->stop) return say(m, ERROR, "past the stop time");
  if (isFinal) m->promised = time;
  if (is(m, "thread")) pthread_create(&thread, NULL, speak, m), pthread_join(thread, NULL);
  if (is(m, "stack=")) fillStack((size_t)number(m, "stack=", 0) << 20);
  if (time + h > number(m, "ends=", INFINITY)) h = number(m, "ends=", 0) - time, m->isOver = 1;
  if (m->usesEvents && time + h > nextTick(m)) h = nextTick(m) - time;
  if (is(m, "lag")) v[X0] += (v[U] - v[X0]) * -expm1(-h / v[K]);
  if (is(m, "sum") && (isFinal || !is(m, "tentative"))) v[X0] += v[K] * (v[U] + s->slope * h / 2) * h;
  v[U] += s->slope * h, s->time = time + h;
  return time + h > number(m, "refuses=", INFINITY) && h > 0.06 ? DISCARD : OK;
}

static int get(Model *m, const unsigned *r, size_t n, double *values) {
  if (is(m, "source")) m->s.v[Y2] = m->s.v[K2];
  for (size_t i = 0; i < n; i++) values[i] = r[i] == Y ? output(m) : m->s.v[r[i]];
  return OK;
}

static int set(Model *m, const unsigned *r, size_t n, const double *values) {
  for (size_t i = 0; i < n; i++) {
    if (r[i] == U && m->mode == INSTANTIATED) return say(m, ERROR, "an input was set before initialisation");
    m->s.v[r[i]] = values[i];
  }
  return OK;
}

static int setWhole(Model *m, const unsigned *r, const int32_t *value) {
  bool needsEvent = m->isSolvedOutside || m->usesEvents;
  if (needsEvent && m->mode == STEPPING) return say(m, ERROR, "a discrete input was set between events");
  return m->s.v[*r] = *value, OK;
}

static int save(Model *m, State **state) {
  if (is(m, "no-state")) return say(m, ERROR, "this build cannot copy its state");
  if (!*state) *state = malloc(sizeof **state);
  return **state = m->s, OK;
}

/* forgets: like a solver that restarts, it comes back slightly changed. */
static int restore(Model *m, const State *state) {
  if (state->time < m->promised - 1e-9) return say(m, ERROR, "a state from before the promise");
  m->s = *state;
  if (is(m, "forgets")) m->s.v[X0] *= 1.001;
  return OK;
}

static int setUp(Model *m, int hasTolerance, double tolerance, double start, int hasStop, double stop) {
  m->tolerance = hasTolerance ? tolerance : 0, m->s.time = start, m->stop = hasStop ? stop : INFINITY;
  return OK;
}

#define BOTH(in2, in3, parameters, body) int fmi2##in2 parameters { return body; } int fmi3##in3 parameters { return body; }
#define ALIKE(name, parameters, body) BOTH(name, name, parameters, body)
ALIKE(ExitInitializationMode, (Model *m), leave(m))
ALIKE(EnterEventMode, (Model *m), move(m, STEPPING, EVENT))
ALIKE(EnterContinuousTimeMode, (Model *m), move(m, EVENT, STEPPING))
ALIKE(Terminate, (Model *m), OK)
ALIKE(FreeInstance, (Model *m), (free(m), OK))
ALIKE(SetTime, (Model *m, double time), (m->s.time = time, OK))
ALIKE(SetContinuousStates, (Model *m, double *x, size_t n), (memcpy(m->s.v + X0, x, 8 * n), OK))
ALIKE(GetContinuousStates, (Model *m, double *x, size_t n), (memcpy(x, m->s.v + X0, 8 * n), OK))
ALIKE(GetNominalsOfContinuousStates, (Model *m, double *x, size_t n), (memcpy(x, (double[]){1, 1e-4, 1}, 8 * n), OK))
ALIKE(GetEventIndicators, (Model *m, double *z), (*z = m->s.v[X0], OK))
ALIKE(CompletedIntegratorStep, (Model *m), OK)
BOTH(GetDerivatives, GetContinuousStateDerivatives, (Model *m, double *rate, size_t n), derivatives(m, rate, n))
BOTH(GetReal, GetFloat64, (Model *m, const unsigned *r, size_t n, double *values), get(m, r, n, values))
BOTH(SetReal, SetFloat64, (Model *m, const unsigned *r, size_t n, const double *values), set(m, r, n, values))
BOTH(SetInteger, SetInt32, (Model *m, const unsigned *r, size_t n, const int32_t *values), setWhole(m, r, values))
BOTH(GetFMUstate, GetFMUState, (Model *m, State **state), save(m, state))
BOTH(SetFMUstate, SetFMUState, (Model *m, State *state), restore(m, state))
BOTH(FreeFMUstate, FreeFMUState, (Model *m, State **state), (free(*state), *state = NULL, OK))
BOTH(SerializedFMUstateSize, SerializedFMUStateSize, (Model *m, State *state, size_t *size), (*size = sizeof *state, OK))
BOTH(SerializeFMUstate, SerializeFMUState, (Model *m, State *state, char *bytes), (memcpy(bytes, state, sizeof *state), OK))
BOTH(DeSerializeFMUstate, DeserializeFMUState, (Model *m, char *bytes, size_t size, State **state), (memcpy(*state, bytes, size), OK))

Model *fmi2Instantiate(const char *name, int type, const char *guid, const char *resources, void *const *callbacks) {
  return create(guid, callbacks[0], callbacks[4], 0, type == 0);
}
int fmi2SetupExperiment(Model *m, int hasTolerance, double tolerance, double start, int hasStop, double stop) {
  if (is(m, "late-defaults")) loadDefaults(m);
  return setUp(m, hasTolerance, tolerance, start, hasStop, stop);
}
int fmi2EnterInitializationMode(Model *m) { return enter(m); }
int fmi2DoStep(Model *m, double time, double h, int isFinal) {
  int status = step(m, time, h, isFinal);
  return m->isOver ? DISCARD : status;
}
int fmi2GetBooleanStatus(Model *m, int kind, int *value) { return *value = m->isOver, OK; }
int fmi2GetRealStatus(Model *m, int kind, double *value) { return *value = m->s.time, OK; }
int fmi2SetRealInputDerivatives(Model *m, const unsigned *r, size_t n, const int *orders, const double *slopes) {
  return m->s.slope = slopes[0], *r == U && *orders == 1 ? OK : ERROR;
}
int fmi2NewDiscreteStates(Model *m, struct { int again, quits, nominals, values, hasNext; double next; } *info) {
  int status = update(m, &info->next);
  return info->again = is(m, "restless"), info->quits = m->isOver, info->hasNext = isfinite(info->next), status;
}

Model *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources, bool visible, bool logging,
    bool events, bool early, void *required, size_t count, void *environment, void *logger) {
  Model *m = create(token, logger, environment, 1, 0);
  if (m && events && is(m, "boasts")) return say(m, ERROR, "no event mode after all"), free(m), NULL;
  if (m) m->usesEvents = events && early;
  return m;
}
Model *fmi3InstantiateModelExchange(const char *name, const char *token, const char *resources, bool visible, bool logging,
    void *environment, void *logger) {
  return create(token, logger, environment, 1, 1);
}
int fmi3EnterInitializationMode(Model *m, bool hasTolerance, double tolerance, double start, bool hasStop, double stop) {
  return setUp(m, hasTolerance, tolerance, start, hasStop, stop), enter(m);
}
int fmi3EnterStepMode(Model *m) { return move(m, EVENT, STEPPING); }
int fmi3DoStep(Model *m, double time, double h, bool isFinal, bool *hasEvent, bool *isOver, bool *isEarly, double *reached) {
  int status = step(m, time, h, isFinal);
  *hasEvent = m->usesEvents && m->s.time >= nextTick(m) - 1e-9;
  *isEarly = m->s.time < time + h - 1e-9, *isOver = m->isOver, *reached = m->s.time;
  return status;
}
int fmi3UpdateDiscreteStates(Model *m, bool *again, bool *quits, bool *nominals, bool *values, bool *hasNext, double *next) {
  int status = update(m, next);
  return *again = is(m, "restless"), *quits = m->isOver, *hasNext = isfinite(*next), status;
}
int fmi3GetNumberOfContinuousStates(Model *m, size_t *n) { return *n = number(m, "states=", 0), OK; }
int fmi3GetNumberOfEventIndicators(Model *m, size_t *n) { return *n = number(m, "indicators=", 0), OK; }
int fmi3GetInt64(Model *m, const unsigned *r, size_t n, int64_t *values) { return *values = (1LL << 53) + 1, OK; }
