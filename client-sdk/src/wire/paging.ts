export interface Page<Item> {
  items: Item[];
  /** Pass it as `after` for the next page. Null on the last. */
  next: string | null;
}

export interface PageQuery {
  after?: string;
  /** 100 unless given; at most 1,000. */
  limit?: number;
}

export interface FiledQuery extends PageQuery {
  /** Lists the archived items, which are otherwise left out. */
  archived?: boolean;
}

export interface JobQuery extends FiledQuery {
  networkId?: string;
}
