import type { LoggerService } from '@nestjs/common';
import { types } from 'node:util';
import pino, { type DestinationStream, type Level, type LevelWithSilent } from 'pino';
import { codeOf } from '../system/system-errors';

const SECRET_FIELDS = ['token', 'authorization', 'valuation', 'answer', 'bids', 'salt'];
/** Nest lists every module and route as it starts. */
const CHATTY_CONTEXTS = /^(Nest\w+|InstanceLoader|Routes?r?(Resolver|Explorer)|WebSockets\w+)$/;

const MAX_BACKLOG_BYTES = 16 * 2 ** 20;

/** A reader of the log that stalls or dies costs lines, and not the auction. */
const standardError: DestinationStream = {
  write(line) {
    const { stderr } = process;
    if (stderr.listenerCount('error') === 0) stderr.on('error', () => {});
    if (stderr.writableLength < MAX_BACKLOG_BYTES) stderr.write(line);
  },
};

/**
 * One JSON object a line, behind Nest's `Logger`. A call may pass a message, an error and an
 * object of fields, in any order.
 */
export class JsonLogger implements LoggerService {
  private readonly pino: pino.Logger;

  constructor(level: LevelWithSilent, destination: DestinationStream = standardError) {
    const options: pino.LoggerOptions = {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      redact: SECRET_FIELDS.flatMap((field) => [field, `*.${field}`]),
    };
    this.pino = pino(options, destination);
  }

  debug(...parts: unknown[]): void {
    this.write('debug', parts);
  }

  log(...parts: unknown[]): void {
    this.write(CHATTY_CONTEXTS.test(String(parts.at(-1))) ? 'trace' : 'info', parts);
  }

  warn(...parts: unknown[]): void {
    this.write('warn', parts);
  }

  error(...parts: unknown[]): void {
    this.write('error', parts);
  }

  fatal(...parts: unknown[]): void {
    this.write('fatal', parts);
  }

  private write(level: Level, parts: unknown[]): void {
    if (!this.pino.isLevelEnabled(level)) return;
    const hasContext = parts.length > 1 && typeof parts.at(-1) === 'string';
    const fields: Record<string, unknown> = { context: hasContext ? parts.pop() : undefined };
    for (const part of parts) {
      if (isError(part)) fields.error = loggableError(part);
      else if (typeof part === 'object' && part !== null) {
        for (const [key, value] of Object.entries(part)) {
          fields[key] = isError(value) ? loggableError(value) : value;
        }
      }
    }
    this.pino[level](fields, parts.filter((part) => typeof part === 'string').join(': '));
  }
}

function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

/**
 * Only what is known to be safe is kept. A database error also carries the statement's parameters
 * and the offending row, and it or a parser's may quote the value that it could not read.
 */
function loggableError(error: Error): object {
  const code = codeOf(error);
  const quotesData = error.name === 'SyntaxError' || /^22...$/.test(code ?? '');
  return {
    type: error.name,
    code,
    message: quotesData ? undefined : error.message,
    stack: error.stack
      ?.replace(error.message, '')
      .split('\n')
      .filter((line) => line.startsWith('    at '))
      .map((line) => line.trim()),
  };
}
