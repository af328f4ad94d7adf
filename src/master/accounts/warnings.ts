export interface Warning {
  readonly message: string;
  /** The component that warned; absent for the master's own warnings. */
  readonly role?: string;
  /** When it first came, if during a step. */
  readonly time?: string;
  readonly count: number;
}

const MOST_KINDS_PER_ROLE = 200;

/** Counts equal warnings, and passes each on the first time that it comes. */
export class WarningLog {
  private readonly byRole = new Map<string | undefined, Map<string, Warning & { count: number }>>();
  private readonly onFirst: (warning: Warning) => void;

  constructor(onFirst: (warning: Warning) => void) {
    this.onFirst = onFirst;
  }

  add(text: string, role?: string, when?: () => string): void {
    const known = this.byRole.get(role) ?? new Map<string, Warning & { count: number }>();
    this.byRole.set(role, known);
    const hasRoom = known.has(text) || known.size < MOST_KINDS_PER_ROLE;
    const message = hasRoom
      ? text
      : `Over ${MOST_KINDS_PER_ROLE} kinds of warning; the rest are only counted.`;
    const seen = known.get(message);
    if (seen) return void seen.count++;
    const warning = { message, role, time: when?.(), count: 1 };
    known.set(message, warning);
    this.onFirst({ ...warning });
  }

  /** Takes a component's warnings out of its list. */
  drain(messages: string[], role: string, when?: () => string): void {
    for (const message of messages.splice(0)) this.add(message, role, when);
  }

  /** Goes back to what `all` once returned, and passes none of it on. */
  restore(warnings: readonly Warning[]): void {
    this.byRole.clear();
    for (const warning of warnings) {
      const known = this.byRole.get(warning.role) ?? new Map();
      this.byRole.set(warning.role, known.set(warning.message, { ...warning }));
    }
  }

  all(): Warning[] {
    return [...this.byRole.values()].flatMap((known) =>
      [...known.values()].map((warning) => ({ ...warning })),
    );
  }
}
