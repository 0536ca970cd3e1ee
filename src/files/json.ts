import { invalid } from '../common/refusal';
import { inFile, LineFault, MEBIBYTE, refuseOversize, type InputFile } from './input-file';
import { decodeText, lineAt } from './text';

const MAX_JSON_BYTES = 32 * MEBIBYTE;

/** A JSON file in any encoding. What it holds is for the caller to check. */
export function readJson(file: InputFile): unknown {
  try {
    refuseOversize(file.bytes.length, MAX_JSON_BYTES);
    return parseJson(decodeText(file.bytes).text);
  } catch (error) {
    throw inFile(file.name, error);
  }
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message);
    const cause = `not valid JSON (${message})`;
    throw position ? new LineFault(lineAt(text, Number(position[1])), cause) : invalid(cause);
  }
}
