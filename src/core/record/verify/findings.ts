import type {
  AnyAnswer,
  SubmissionEntry,
  Verification,
  VerificationNotice,
} from '@headroom/client-sdk';

const MAX_NOTICES_OF_A_KIND = 100;
const MAX_QUOTED_LENGTH = 200;

/** What one part of the verifier has to report. A `false` in a list of sentences is left out. */
export interface Findings {
  checked?: (string | false)[];
  notChecked?: (string | false)[];
  notices?: VerificationNotice[];
}

export function combineFindings(
  parts: Findings[],
): Required<Pick<Verification, 'checked' | 'notChecked' | 'notices'>> {
  const sentences = (list: 'checked' | 'notChecked') =>
    parts.flatMap((part) => part[list] ?? []).filter((sentence) => sentence !== false);
  return {
    checked: sentences('checked'),
    notChecked: sentences('notChecked'),
    notices: parts.flatMap((part) => part.notices ?? []),
  };
}

/** Notices of one kind. A record can give rise to any number, so only the first are kept. */
export class NoticeList {
  private readonly messages: string[] = [];
  private leftOutCount = 0;

  constructor(private readonly code: VerificationNotice['code']) {}

  add(message: string): void {
    if (this.messages.length < MAX_NOTICES_OF_A_KIND) this.messages.push(message);
    else this.leftOutCount += 1;
  }

  get notices(): VerificationNotice[] {
    const rest = this.leftOutCount > 0 ? [`And ${this.leftOutCount} more of this kind.`] : [];
    return [...this.messages, ...rest].map((message) => ({ code: this.code, message }));
  }
}

/** @example counted(1200, 'entry', 'entries') // '1,200 entries' */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}

/** A name or a reason from the record, on one line and in quotes, so that it cannot pass for ours. */
export function quoted(text: string): string {
  return JSON.stringify(text.slice(0, MAX_QUOTED_LENGTH));
}

export function nameSubmission({ bidder, ordinal }: SubmissionEntry<AnyAnswer>): string {
  return `Bidder ${bidder}'s submission ${ordinal}`;
}
