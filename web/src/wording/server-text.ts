import { money } from './figures';
import { dateTime } from './times';

const ISO_TIME = /\d{4}-\d\d-\d\dT[\d:.]+Z/g;
const AMOUNT = /\b\d{4,}\.\d\d\b/g;

/** Writes the times and amounts in one of the server's sentences as the rest of the console does. */
export function readable(sentence: string): string {
  return sentence.replace(ISO_TIME, dateTime).replace(AMOUNT, money);
}

/** The server names a remedy as a program would ask for it. */
export const SECURE_SETTING = '"dispatch": "secure"';

/** Names the settings in a study's warning or advice as the console's form does. */
export function withFormNames(sentence: string): string {
  return sentence
    .replace(SECURE_SETTING, 'the Planning preset')
    .replace(
      /"ratings": \{"(normal|emergency)": (?:"(\w)"|\.\.\.)\}/g,
      (_, kind: string, letter?: string) =>
        `the study’s ${kind} rating${letter ? ` (${letter})` : ''}`,
    );
}
