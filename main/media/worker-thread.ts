import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { SECOND } from '../support/clock';
import { OneAtATime } from '../support/one-at-a-time';
import type { Reply, Results, Task } from './worker';

interface Limits {
  taskMilliseconds: number;
  idleMilliseconds: number;
}

/** Runs tasks in turn on a thread that exists only while there is work. */
export class WorkerThread {
  private readonly turns = new OneAtATime();
  private worker?: Worker;
  private idleTimer?: NodeJS.Timeout;
  /** Also those that were told to end, and have not yet. */
  private readonly alive = new Set<Worker>();
  private isAtWork = false;
  private isClosed = false;

  constructor(private readonly limits: Limits) {}

  get isRunning(): boolean {
    return this.isAtWork || this.alive.size > 0;
  }

  run<Name extends Task['name']>(task: Task & { name: Name }): Promise<Results[Name]> {
    return this.turns.run(async () => {
      // A failure would be held against the file, and stored.
      if (this.isClosed) await new Promise(() => undefined);
      clearTimeout(this.idleTimer);
      this.isAtWork = true;
      try {
        const worker = (this.worker ??= await this.start());
        worker.ref();
        worker.postMessage(task);
        const signal = AbortSignal.timeout(this.limits.taskMilliseconds);
        const [reply] = (await once(worker, 'message', { signal })) as [Reply];
        if ('error' in reply) throw new Error(reply.error);
        worker.unref();
        if (this.isClosed) this.release();
        else this.idleTimer = setTimeout(() => this.release(), this.limits.idleMilliseconds).unref();
        return reply.value as Results[Name];
      } catch (error) {
        // It may still be at work, and WebAssembly that has failed once cannot be trusted again.
        this.release();
        throw error;
      } finally {
        this.isAtWork = false;
      }
    });
  }

  /**
   * Call this before the process ends. Node's exit waits for the thread, the thread for V8's background work, and
   * that work may wait for a garbage collection on a thread that is itself waiting (nodejs/node#54918). So the
   * thread ends first, after its task, while the main thread still runs. Later tasks are never answered.
   * Resolves to false if the thread is still there after that time: then only SIGKILL ends the process for sure.
   */
  async close(milliseconds: number): Promise<boolean> {
    this.isClosed = true;
    if (!this.isAtWork) this.release();
    for (const end = performance.now() + milliseconds; this.isRunning && performance.now() < end;)
      await delay(2);
    return !this.isRunning;
  }

  private async start(): Promise<Worker> {
    const { Worker } = await import('node:worker_threads');
    const worker = new Worker(join(__dirname, 'media-worker.cjs'), { execArgv: [] });
    this.alive.add(worker);
    worker.once('exit', () => this.alive.delete(worker));
    return worker.on('error', () => {
      if (worker === this.worker) this.release();
    });
  }

  private release(): void {
    this.worker?.unref();
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

export const mediaThread = new WorkerThread({ taskMilliseconds: 20 * SECOND, idleMilliseconds: 10 * SECOND });
