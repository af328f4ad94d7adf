import { fromEvent, merge, type Observable } from 'rxjs';

/** The shell's convention for a command that Ctrl-C stopped. */
export const INTERRUPTED = 130;

export const interruptions: Observable<unknown> = merge(
  fromEvent(process, 'SIGINT'),
  fromEvent(process, 'SIGTERM'),
  fromEvent(process, 'SIGHUP'),
);
