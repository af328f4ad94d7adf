/*
 * A co-simulation FMU for the tests, for FMI 2 or 3 by -DFMI=n: a heated mass behind a film, by
 * implicit Euler. It refuses calls that the standard forbids. build.ts describes its variables.
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OK, WARNING, DISCARD, ERROR };
enum { CAPACITY, FILM, AIR, HEAT, TEMPERATURE, FLOW, CONDUCTANCE, RESOURCE, LONGEST, TIME, REALS };
enum { STEPS = REALS, TROUBLE, ENABLED, WARM, SIZE, VECTOR, SUMS };
enum { NONE, FAILS, CRASHES, STOPS, WARNS };
enum { LARGEST_SIZE = 8 };

typedef struct {
  double real[REALS], vector[LARGEST_SIZE], sums[LARGEST_SIZE];
  int32_t steps, trouble;
  uint64_t size;
  bool enabled, running, configuring;
} State;

#if FMI == 2
typedef int Boolean;
typedef void Logger(void *, const char *, int, const char *, const char *, ...);
typedef struct {
  Logger *log;
  void *(*allocate)(size_t, size_t);
  void (*release)(void *);
} Callbacks;
#define NAME(in2, in3) fmi2##in2
#define COUNT
#define LOG(m, status, ...) m->callbacks->log(NULL, "mass", status, "log", __VA_ARGS__)
#else
typedef bool Boolean;
typedef void Callbacks(void *, int, const char *, const char *);
#define NAME(in2, in3) fmi3##in3
#define COUNT , size_t count
#define LOG(m, status, ...)                   \
  do {                                        \
    char text[200];                           \
    snprintf(text, sizeof text, __VA_ARGS__); \
    m->callbacks(NULL, status, "log", text);  \
  } while (0)
#endif

typedef struct {
  State s;
  Callbacks *callbacks;
} Mass;

static Mass *create(Mass *m, Callbacks *callbacks, const char *folder, const char *name) {
  char path[4096];
  *m = (Mass){{.real = {1e5, 50, 293.15, 0, 293.15, [LONGEST] = 1e9}, .size = 2, .enabled = true}, callbacks};
  snprintf(path, sizeof path, "%s%s", folder, name);
  FILE *file = fopen(path, "r");
  if (!file || fscanf(file, "%lf", &m->s.real[RESOURCE]) != 1) return NULL;
  fclose(file);
  return m;
}

static int step(Mass *m, double time, double h, Boolean *stops) {
  State *s = &m->s;
  double *r = s->real;
  if (!s->running || time < r[TIME] - 1e-6 || time > r[TIME] + 1e-6) {
    LOG(m, ERROR, "asked to step from %g, but it is %g", time, r[TIME]);
    return ERROR;
  }
  if (h > r[LONGEST]) return DISCARD;
  int trouble = ++s->steps == 3 ? s->trouble : NONE;
  if (trouble == CRASHES) abort();
  if (trouble == FAILS || trouble == WARNS) {
    int status = trouble == FAILS ? ERROR : WARNING;
    LOG(m, status, "%s %d is %g %% %s", "step", s->steps, 2.5, "off");
    if (status == ERROR) return ERROR;
  }
  double inertia = r[CAPACITY] / h, heat = s->enabled ? r[HEAT] : 0;
  r[TEMPERATURE] = (inertia * r[TEMPERATURE] + r[FILM] * r[AIR] + heat) / (inertia + r[FILM]);
  r[FLOW] = r[FILM] * (r[TEMPERATURE] - r[AIR]);
  r[CONDUCTANCE] = r[FILM] * inertia / (r[FILM] + inertia);
  r[TIME] = time + h;
  for (size_t i = 0; i < s->size; i++) s->sums[i] += h * s->vector[i];
  *stops = trouble == STOPS;
  return OK;
}

#if FMI == 2
void *fmi2Instantiate(const char *name, int kind, const char *guid, const char *uri, Callbacks *callbacks) {
  if (kind != 1 || strcmp(guid, "mass") || strncmp(uri, "file://", 7)) return NULL;
  return create(callbacks->allocate(1, sizeof(Mass)), callbacks, uri + 7, "/number.txt");
}
void fmi2FreeInstance(Mass *m) { m->callbacks->release(m); }
int fmi2SetupExperiment(Mass *m, int hasTolerance, double tolerance, double start) {
  m->s.real[TIME] = start;
  return OK;
}
int fmi2EnterInitializationMode(Mass *m) { return OK; }
int fmi2DoStep(Mass *m, double time, double h) {
  Boolean stops = false;
  int status = step(m, time, h, &stops);
  return stops ? DISCARD : status;
}
int fmi2GetBooleanStatus(Mass *m, int kind, Boolean *value) {
  *value = kind == 3 && m->s.steps == 3 && m->s.trouble == STOPS;
  return OK;
}
#else
void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *folder, bool visible,
                                  bool logging, bool events, bool early, void *required, size_t count,
                                  void *environment, Callbacks *log) {
  return strcmp(token, "mass") ? NULL : create(malloc(sizeof(Mass)), log, folder, "number.txt");
}
void fmi3FreeInstance(Mass *m) { free(m); }
int fmi3EnterInitializationMode(Mass *m, bool hasTolerance, double tolerance, double start) {
  m->s.real[TIME] = start;
  return OK;
}
int fmi3DoStep(Mass *m, double time, double h, bool isFinal, bool *event, bool *stops) {
  return step(m, time, h, stops);
}
int fmi3EnterConfigurationMode(Mass *m) { return m->s.configuring = true, OK; }
int fmi3ExitConfigurationMode(Mass *m) { return m->s.configuring = false, OK; }
int fmi3SetUInt64(Mass *m, const uint32_t *refs, size_t n, const uint64_t *values) {
  m->s.size = *values;
  return m->s.configuring ? OK : ERROR;
}
#endif

int NAME(ExitInitializationMode, ExitInitializationMode)(Mass *m) { return m->s.running = true, OK; }
int NAME(Terminate, Terminate)(Mass *m) { return OK; }

int NAME(SetReal, SetFloat64)(Mass *m, const uint32_t *refs, size_t n, const double *values COUNT) {
  for (size_t i = 0; i < n; i++) {
    if (m->s.running && refs[i] != AIR && refs[i] != HEAT && refs[i] != VECTOR) return ERROR;
    if (refs[i] != VECTOR) m->s.real[refs[i]] = *values++;
    else for (size_t k = 0; k < m->s.size; k++) m->s.vector[k] = *values++;
  }
  return OK;
}
int NAME(GetReal, GetFloat64)(Mass *m, const uint32_t *refs, size_t n, double *values COUNT) {
  for (size_t i = 0; i < n; i++) {
    if (refs[i] != SUMS) *values++ = m->s.real[refs[i]];
    else for (size_t k = 0; k < m->s.size; k++) *values++ = m->s.sums[k];
  }
  return OK;
}
int NAME(SetInteger, SetInt32)(Mass *m, const uint32_t *refs, size_t n, const int32_t *values) {
  return m->s.trouble = *values, OK;
}
int NAME(GetInteger, GetInt32)(Mass *m, const uint32_t *refs, size_t n, int32_t *values) {
  return *values = m->s.steps, OK;
}
int NAME(SetBoolean, SetBoolean)(Mass *m, const uint32_t *refs, size_t n, const Boolean *values) {
  return m->s.enabled = *values, OK;
}
int NAME(GetBoolean, GetBoolean)(Mass *m, const uint32_t *refs, size_t n, Boolean *values) {
  return *values = m->s.real[TEMPERATURE] > 300, OK;
}

int NAME(GetFMUstate, GetFMUState)(Mass *m, State **state) {
  if (!*state) *state = malloc(sizeof(State));
  return **state = m->s, OK;
}
int NAME(SetFMUstate, SetFMUState)(Mass *m, State *state) { return m->s = *state, OK; }
int NAME(FreeFMUstate, FreeFMUState)(Mass *m, State **state) { return free(*state), *state = NULL, OK; }
int NAME(SerializedFMUstateSize, SerializedFMUStateSize)(Mass *m, State *state, size_t *size) {
  return *size = sizeof(State), OK;
}
int NAME(SerializeFMUstate, SerializeFMUState)(Mass *m, State *state, char *bytes, size_t size) {
  return memcpy(bytes, state, size), OK;
}
int NAME(DeSerializeFMUstate, DeserializeFMUState)(Mass *m, char *bytes, size_t size, State **state) {
  if (size != sizeof(State)) return ERROR;
  if (!*state) *state = malloc(size);
  return memcpy(*state, bytes, size), OK;
}
