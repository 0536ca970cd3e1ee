/** How an operator files a network, profile, list, study or map. Nothing here touches its content. */
export interface Filed {
  name?: string;
  /** An archived item is left out of lists, and otherwise works as before. */
  isArchived?: boolean;
}

/** What is left out stays as it is. A null `name` removes the name. */
export interface FilingChange {
  name?: string | null;
  isArchived?: boolean;
}

export interface Deleted {
  id: string;
}
