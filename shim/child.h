/* A Node process, and a stream of bytes to and from it. Each call returns false once it is gone. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* How long a child has to leave by itself once its input has ended. */
enum { GRACE_MILLISECONDS = 2000 };

#ifdef _WIN32
#include <windows.h>

typedef struct { HANDLE process, input, output; } Child;

static bool startChild(Child *child, const char *script) {
  enum { LONGEST = 4096 };
  wchar_t node[LONGEST], path[LONGEST], line[2 * LONGEST + 16] = L"\"";
  DWORD length = GetEnvironmentVariableW(L"STEPWELL_NODE", node, LONGEST);
  if (length == 0 || length >= LONGEST) wcscpy(node, L"node.exe");
  if (!MultiByteToWideChar(CP_UTF8, 0, script, -1, path, LONGEST)) return false;
  wcscat(wcscat(wcscat(wcscat(line, node), L"\" \""), path), L"\" 1");

  SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
  STARTUPINFOW start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
  PROCESS_INFORMATION made;
  if (!CreatePipe(&start.hStdInput, &child->input, &inherited, 0)) return false;
  bool hasPipes = CreatePipe(&child->output, &start.hStdOutput, &inherited, 0);
  SetHandleInformation(child->input, HANDLE_FLAG_INHERIT, 0);
  if (hasPipes) SetHandleInformation(child->output, HANDLE_FLAG_INHERIT, 0);
  start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
  bool isStarted = hasPipes && CreateProcessW(NULL, line, NULL, NULL, TRUE, CREATE_NO_WINDOW, NULL, NULL, &start, &made);
  CloseHandle(start.hStdInput);
  if (hasPipes) CloseHandle(start.hStdOutput);
  if (isStarted) return CloseHandle(made.hThread), child->process = made.hProcess, true;
  CloseHandle(child->input);
  if (hasPipes) CloseHandle(child->output);
  return false;
}

static long writeSome(Child *child, const char *bytes, size_t size) {
  DWORD done;
  return WriteFile(child->input, bytes, (DWORD)size, &done, NULL) ? (long)done : 0;
}

static long readSome(Child *child, char *bytes, size_t size) {
  DWORD done;
  return ReadFile(child->output, bytes, (DWORD)size, &done, NULL) ? (long)done : 0;
}

static void endChild(Child *child) {
  if (!child->process) return;
  CloseHandle(child->input), CloseHandle(child->output);
  if (WaitForSingleObject(child->process, GRACE_MILLISECONDS) != WAIT_OBJECT_0) TerminateProcess(child->process, 1);
  CloseHandle(child->process);
  child->process = NULL;
}

#else
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#else
extern char **environ;
#endif
#ifndef SOCK_CLOEXEC
#define SOCK_CLOEXEC 0
#endif
#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

/* A socket each way, as with one for both a reader is also woken whenever the other side reads. */
typedef struct { pid_t process; int input, output; } Child;

/* No other child may inherit an end, or it would keep this one alive. */
static bool pair(int *own, int *other) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) return false;
  *own = fcntl(ends[0], F_DUPFD_CLOEXEC, 4), *other = fcntl(ends[1], F_DUPFD_CLOEXEC, 4);
  close(ends[0]), close(ends[1]);
#ifdef SO_NOSIGPIPE
  setsockopt(*own, SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int));
#endif
  return *own >= 0 && *other >= 0;
}

/* The child answers on its descriptor 3, so that nothing it prints gets in the way. */
static bool startChild(Child *child, const char *script) {
  char *node = getenv("STEPWELL_NODE");
  char *arguments[] = {node && *node ? node : "node", (char *)script, "3", NULL};
  int input = -1, output = -1, requests = -1, answers = -1;
  pid_t process;
  bool isStarted = pair(&input, &requests) && pair(&output, &answers);
  if (isStarted) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, requests, 0);
    posix_spawn_file_actions_adddup2(&actions, answers, 3);
    isStarted = posix_spawnp(&process, arguments[0], &actions, NULL, arguments, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
  }
  close(requests), close(answers);
  if (!isStarted) return close(input), close(output), false;
  return *child = (Child){process, input, output}, true;
}

static long writeSome(Child *child, const char *bytes, size_t size) {
  long done;
  do done = send(child->input, bytes, size, MSG_NOSIGNAL); while (done < 0 && errno == EINTR);
  return done;
}

static long readSome(Child *child, char *bytes, size_t size) {
  long done;
  do done = recv(child->output, bytes, size, 0); while (done < 0 && errno == EINTR);
  return done;
}

static void endChild(Child *child) {
  if (!child->process) return;
  shutdown(child->input, SHUT_RDWR);
  close(child->input), close(child->output);
  for (int waited = 0; waitpid(child->process, NULL, WNOHANG) == 0; waited += 2) {
    if (waited == GRACE_MILLISECONDS) kill(child->process, SIGKILL);
    nanosleep(&(struct timespec){0, 2000000}, NULL);
  }
  child->process = 0;
}
#endif

static bool writeAll(Child *child, const void *bytes, size_t size) {
  for (long done; size > 0; size -= done, bytes = (const char *)bytes + done)
    if ((done = writeSome(child, bytes, size)) <= 0) return false;
  return true;
}
