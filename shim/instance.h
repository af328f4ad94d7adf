/*
 * What FMI 2 and 3 share: an instance keeps a copy of all values, and asks its child to start, step,
 * save and load. src/export/runtime/frames.ts is the other end, and gives the form of the messages.
 */
#include <math.h>
#include <stdint.h>

#include "child.h"

enum { OK, WARNING, DISCARD, FAILED };
enum { HELLO, TRY_START, START, STEP, SAVE, LOAD };
enum { INSTANTIATED, INITIALIZING, STEPPING };
enum { MAGIC = 0x31574653, STATE_FORMAT = 1 };
/* The numbers of a message, before the values. */
enum { TIME, SPAN, HEAD };

typedef void Log2(void *, const char *, int, const char *, const char *, ...);
typedef void Log3(void *, int, const char *, const char *);

typedef struct {
  Child child;
  char *name;
  void *environment;
  Log2 *log2;
  Log3 *log3;
  /* By value reference: parameters, then inputs, then outputs. `message` has room for a head too. */
  size_t parameters, settable, count;
  double *message, *values, *starts;
  double time, stop;
  int mode;
  bool isStale, isOver;
  /* The last request or answer, and the bytes of that answer within it. */
  char *frame, *reply;
  size_t room, replySize;
} Instance;

/* It is also its own serialised form. The child's bytes follow the values. */
typedef struct {
  uint64_t format, size, count, mode;
  double time, stop, values[];
} State;

static int say(Instance *it, int status, const char *text) {
  const char *category = status == FAILED ? "logStatusError" : "logStatusWarning";
  if (it->log2) it->log2(it->environment, it->name, status, category, "%s", text);
  if (it->log3) it->log3(it->environment, status, category, text);
  return status;
}

static int lose(Instance *it) {
  endChild(&it->child);
  return say(it, FAILED, "The Node process of this FMU has ended. It needs Node.js 20.19 or later; its error output may say more.");
}

static bool makeRoom(Instance *it, size_t size) {
  char *frame = size > it->room ? realloc(it->frame, size) : it->frame;
  if (frame && size > it->room) it->frame = frame, it->room = size;
  return frame;
}

/* One round trip, with one call each way if it can. The answer's text is logged. */
static int ask(Instance *it, uint32_t order, const void *bytes, size_t size) {
  uint32_t request[] = {order, (uint32_t)size}, head[4] = {0};
  if (!it->child.process || !makeRoom(it, sizeof head + size)) return lose(it);
  memcpy(it->frame, request, sizeof request);
  if (size > 0) memcpy(it->frame + sizeof request, bytes, size);
  if (!writeAll(&it->child, it->frame, sizeof request + size)) return lose(it);
  size_t length = sizeof head;
  for (size_t done = 0; done < length;) {
    long count = readSome(&it->child, it->frame + done, it->room - done);
    if (count <= 0) return lose(it);
    if ((done += count) < sizeof head) continue;
    memcpy(head, it->frame, sizeof head);
    length = sizeof head + head[2] + head[3];
    if (head[0] != MAGIC || !makeRoom(it, length + 1)) return lose(it);
  }
  it->frame[length] = 0, it->reply = it->frame + sizeof head, it->replySize = head[2];
  if (head[3] > 0) say(it, head[1] == FAILED ? FAILED : WARNING, it->reply + head[2]);
  return (int)head[1];
}

/* Sends the values that can be set, and takes the time that was reached and the outputs. */
static int exchange(Instance *it, uint32_t order, double time, double span) {
  size_t outputs = sizeof(double) * (it->count - it->settable);
  it->message[TIME] = time, it->message[SPAN] = span;
  int status = ask(it, order, it->message, sizeof(double) * (HEAD + it->settable));
  if (status == FAILED) return status;
  if (it->replySize != sizeof(double) + outputs) return lose(it);
  memcpy(&it->time, it->reply, sizeof(double));
  memcpy(it->values + it->settable, it->reply + sizeof(double), outputs);
  it->isStale = false, it->isOver = status == DISCARD;
  return status;
}

static void destroy(Instance *it) {
  if (!it) return;
  endChild(&it->child);
  free(it->name), free(it->message), free(it->starts), free(it->frame), free(it);
}

static int reset(Instance *it) {
  if (!it) return FAILED;
  memcpy(it->values, it->starts, sizeof(double) * it->count);
  it->mode = INSTANTIATED, it->time = it->stop = NAN, it->isStale = true, it->isOver = false;
  return OK;
}

static char *joined(const char *first, const char *second) {
  char *text = malloc(strlen(first) + strlen(second) + 1);
  return text ? strcat(strcpy(text, first), second) : NULL;
}

static bool greet(Instance *it, const char *token, const char *resources) {
  if (!token || !resources) return say(it, FAILED, "This FMU needs its token and the location of its resources."), false;
  char *script = joined(resources, "/runtime/dist/export-process.js");
  bool isStarted = script && startChild(&it->child, script);
  free(script);
  if (!isStarted) {
    say(it, FAILED, "This FMU needs Node.js 20.19 or later. Install it and put it on the PATH, or set STEPWELL_NODE to its executable.");
    return false;
  }
  if (ask(it, HELLO, token, strlen(token)) == FAILED) return false;
  const double *told = (const double *)it->reply;
  it->parameters = (size_t)told[0], it->settable = (size_t)told[1], it->count = it->replySize / sizeof(double) - 2;
  it->message = calloc(HEAD + it->count, sizeof(double)), it->starts = calloc(1 + it->count, sizeof(double));
  if (!it->message || !it->starts) return false;
  it->values = it->message + HEAD;
  memcpy(it->starts, told + 2, sizeof(double) * it->count);
  return reset(it) == OK;
}

static Instance *create(const char *name, const char *token, const char *resources, void *environment, Log2 *log2, Log3 *log3) {
  Instance *it = calloc(1, sizeof *it);
  if (!it) return NULL;
  it->name = joined(name ? name : "", ""), it->environment = environment, it->log2 = log2, it->log3 = log3;
  return greet(it, token, resources) ? it : (destroy(it), NULL);
}

static int require(Instance *it, bool isAllowed, const char *rule) {
  return !it ? FAILED : isAllowed ? OK : say(it, FAILED, rule);
}

static int setUp(Instance *it, double start, bool hasStop, double stop) {
  if (require(it, it && it->mode != STEPPING, "The experiment can be set up only before initialisation ends.")) return FAILED;
  it->time = start, it->stop = hasStop ? stop : NAN, it->isStale = true;
  return OK;
}

static int enterInitialization(Instance *it) {
  if (require(it, it && it->mode == INSTANTIATED, "The FMU has been initialised. Reset it first.")) return FAILED;
  return it->mode = INITIALIZING, OK;
}

static int exitInitialization(Instance *it) {
  if (require(it, it && it->mode == INITIALIZING, "The FMU is not in Initialization Mode.")) return FAILED;
  int status = exchange(it, START, it->time, it->stop);
  if (status != FAILED) it->mode = STEPPING;
  return status;
}

static int step(Instance *it, double time, double seconds) {
  if (require(it, it && it->mode == STEPPING, "The FMU must be initialised before it steps.")) return FAILED;
  return exchange(it, STEP, time, seconds);
}

/* The reference after the last is the time, which FMI 3 declares. */
static int get(Instance *it, const uint32_t *references, size_t count, double *values) {
  int status = it ? OK : FAILED;
  for (size_t i = 0; i < count && status != FAILED; i++) {
    size_t at = references[i];
    if (at > it->count) return say(it, FAILED, "There is no variable of this value reference.");
    if (at >= it->settable && it->isStale && it->mode != STEPPING) status = exchange(it, TRY_START, it->time, it->stop);
    values[i] = at == it->count ? it->time : it->values[at];
  }
  return status;
}

static int set(Instance *it, const uint32_t *references, size_t count, const double *values) {
  for (size_t i = 0; it && i < count; i++) {
    size_t at = references[i];
    if (at >= it->settable) return say(it, FAILED, "Only inputs and parameters can be set.");
    if (it->values[at] == values[i]) continue;
    if (at < it->parameters && it->mode == STEPPING) return say(it, FAILED, "Parameters are fixed once initialisation ends.");
    it->values[at] = values[i], it->isStale = true;
  }
  return it ? OK : FAILED;
}

static int save(Instance *it, State **state) {
  if (!it || !state) return FAILED;
  it->replySize = 0;
  if (it->mode == STEPPING && ask(it, SAVE, NULL, 0) == FAILED) return FAILED;
  size_t values = sizeof(double) * it->count, size = sizeof(State) + values + it->replySize;
  State *saved = realloc(*state, size);
  if (!saved) return say(it, FAILED, "There is no memory for the state.");
  *saved = (State){STATE_FORMAT, size, it->count, it->mode, it->time, it->stop};
  memcpy(saved->values, it->values, values);
  memcpy(saved->values + it->count, it->reply, it->replySize);
  return *state = saved, OK;
}

static int load(Instance *it, const State *state) {
  if (require(it, it && state && state->count == it->count, "This state is not one of this FMU.")) return FAILED;
  size_t values = sizeof(double) * it->count, size = state->size - sizeof(State) - values;
  if (state->mode == STEPPING && ask(it, LOAD, state->values + it->count, size) == FAILED) return FAILED;
  memcpy(it->values, state->values, values);
  it->mode = (int)state->mode, it->time = state->time, it->stop = state->stop, it->isStale = true, it->isOver = false;
  return OK;
}

static int freeState(State **state) {
  if (state) free(*state), *state = NULL;
  return OK;
}

static int measure(const State *state, size_t *size) { return state ? (*size = state->size, OK) : FAILED; }

static int serialize(Instance *it, const State *state, void *bytes, size_t size) {
  if (require(it, state && size >= state->size, "There is too little room for the state.")) return FAILED;
  return memcpy(bytes, state, state->size), OK;
}

/* Importers may leave `*state` unset, so it is never reused. */
static int deserialize(Instance *it, const void *bytes, size_t size, State **state) {
  State *copy = it && size >= sizeof(State) + sizeof(double) * it->count ? malloc(size) : NULL;
  if (copy) memcpy(copy, bytes, size);
  if (copy && copy->format == STATE_FORMAT && copy->size == size && copy->count == it->count) return *state = copy, OK;
  free(copy);
  return require(it, false, "These bytes are not a state of this FMU.");
}

static int refuse(Instance *it) { return require(it, false, "This FMU does not have that function. All its variables are real numbers."); }
