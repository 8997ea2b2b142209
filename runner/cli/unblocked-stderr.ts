/**
 * Standard error for the time in which runs are made. Node's own stream waits for a terminal that is stopped, as by
 * Ctrl-S, or for a pipe that nobody reads, and all other work with it.
 */
import { write } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { errorCode } from '../../support/errors.js';

const RETRY_MS = 20;

export class UnblockedStderr {
  private readonly waiting: string[] = [];
  private writing: Promise<void> | undefined;

  /** Something has yet to be taken. */
  get isBehind(): boolean {
    return this.writing !== undefined;
  }

  write(text: string): void {
    // A console on Windows takes only Node's own stream, which translates its text and its codes.
    if (process.platform === 'win32') return void process.stderr.write(text);
    this.waiting.push(text);
    this.writing ??= this.writeAll();
  }

  async drained(): Promise<void> {
    await this.writing;
  }

  private async writeAll(): Promise<void> {
    do {
      // What one turn of the event loop says goes out together, so that status lines do not flicker.
      await sleep(0);
      const bytes = Buffer.from(this.waiting.splice(0).join(''));
      for (let at = 0; at < bytes.length;) {
        try {
          at += (await promisify(write)(2, bytes, at)).bytesWritten;
        } catch (error) {
          // A reader that has gone ends the output, not the work.
          if (errorCode(error) !== 'EAGAIN') break;
          await sleep(RETRY_MS);
        }
      }
    } while (this.waiting.length > 0);
    this.writing = undefined;
  }
}
