/** What the live page is told each time that it asks. Both sides import this. */
export interface LiveData {
  /** Such as `Warming up`, or the time that the run has reached. */
  readonly status: string;
  /** From 0 to 1. */
  readonly progress: number;
  readonly isOver: boolean;
  readonly figures: readonly {
    readonly label: string;
    readonly value: number;
    readonly unit: string;
  }[];
  /** Each component's time in its steps, s. */
  readonly busy: readonly { readonly role: string; readonly seconds: number }[];
  /** Under `stepwell control`: the inputs that the client has taken over. */
  readonly overrides?: readonly {
    readonly name: string;
    readonly value: number;
    readonly unit: string;
  }[];
  /** The ports that can be drawn. */
  readonly offered: readonly string[];
  readonly hasCalendar: boolean;
  readonly times: readonly number[];
  readonly groups: readonly {
    readonly name: string;
    readonly unit: string;
    readonly lines: readonly { readonly label: string; readonly values: readonly number[] }[];
  }[];
}
