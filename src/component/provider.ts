/** What a catalog tells the master of its usual components, so that a message can name one to add. */
export interface Provider {
  /** `role/implementation` */
  readonly use: string;
  /** The keys of the building that it puts into effect, and that would count twice if two did. */
  readonly reads?: readonly string[];
  /** Those that others may read as well. */
  readonly shared?: readonly string[];
  /** A port that shows a component in another role to do this one's work, for the names on it. */
  readonly proof?: string;
  /** The outputs and stores that others need of it. */
  readonly ports?: readonly string[];
}

export function roleOf({ use }: Provider): string {
  return use.split('/')[0];
}
