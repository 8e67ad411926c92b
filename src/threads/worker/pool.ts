// The workers of all calls. A worker serves one job at a time, and between jobs it waits a little for the next.

import type { Reply, Request } from "./protocol.js";

/** A worker, as a platform gives it. */
export interface Thread {
  postMessage(request: Request, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
  /** In Node, these say whether it keeps the process alive. */
  ref?(): void;
  unref?(): void;
}

export interface Listener {
  onReply(reply: Reply): void;
  onFailure(error: unknown): void;
}

export interface Platform {
  /** Starts a worker, given the text of its program. */
  spawn(program: string, listener: Listener): Thread;
  cores(): number;
  canShareMemory(): boolean;
}

export interface Member {
  readonly thread: Thread;
  readonly program: string;
  /** That of its job. An idle worker has none. */
  listener?: Listener;
  /** The sites of all its jobs in shared memory, which it may still hold. */
  sharedSites: number;
  idleTimer?: ReturnType<typeof setTimeout>;
}

/** A job's request for workers. It is told of each one as it is assigned, or else of a failure to start one. */
export interface Claim extends Listener {
  program: string;
  size: number;
  take(member: Member): void;
}

const IDLE_MILLISECONDS = 5000;
/**
 * An idle worker collects no garbage. So it is ended if it could not give away the memory of more sites than these, which
 * take about 5 MB. Shared memory can never be given away.
 */
export const MOST_SITES_HELD = 50_000;

export class Pool {
  readonly platform: Platform;
  /** Every worker that has not been told to end, and those of them that have no job. */
  readonly #members = new Set<Member>();
  readonly #idle = new Set<Member>();
  /** How many have been told to end, and are still there. */
  #ending = 0;
  /** In the order of their arrival. */
  readonly #waiting = new Set<Claim>();

  constructor(platform: Platform) {
    this.platform = platform;
  }

  /** Assigns the workers now, or when all earlier claims have theirs and enough cores are free. */
  claim(claim: Claim): void {
    this.#waiting.add(claim);
    this.#serve();
  }

  withdraw(claim: Claim): void {
    if (this.#waiting.delete(claim)) this.#serve();
  }

  /** Takes back a worker that has finished its job. */
  release(member: Member): void {
    if (member.sharedSites > MOST_SITES_HELD || this.#members.size > this.platform.cores()) {
      this.end(member);
      return;
    }
    member.listener = undefined;
    member.thread.unref?.();
    member.idleTimer = setTimeout(() => this.end(member), IDLE_MILLISECONDS);
    (member.idleTimer as { unref?(): void }).unref?.();
    this.#idle.add(member);
    this.#serve();
  }

  /** Resolves when the worker has stopped. */
  async end(member: Member): Promise<void> {
    if (!this.#members.delete(member)) return;
    this.#wake(member);
    member.listener = undefined;
    this.#ending++;
    await Promise.allSettled([member.thread.terminate()]);
    this.#ending--;
    this.#serve();
  }

  #serve(): void {
    for (const claim of this.#waiting) {
      const limit = Math.max(claim.size, this.platform.cores());
      if (this.#members.size - this.#idle.size + claim.size > limit) return;
      const ready = [...this.#idle].filter(({ program }) => program === claim.program).slice(0, claim.size);
      const surplus = this.#members.size + claim.size - ready.length - limit;
      // Idle workers that run the other program make room, and the claim waits until they are gone.
      const others = [...this.#idle].filter(({ program }) => program !== claim.program);
      for (const member of others.slice(0, Math.max(0, surplus))) this.end(member);
      if (this.#members.size + this.#ending + claim.size - ready.length > limit) return;
      this.#waiting.delete(claim);
      this.#assign(claim, ready);
    }
  }

  #assign(claim: Claim, ready: readonly Member[]): void {
    try {
      for (let place = 0; place < claim.size; place++) {
        const member = ready[place] ?? this.#spawn(claim.program);
        this.#wake(member);
        member.listener = claim;
        claim.take(member);
      }
    } catch (error) {
      claim.onFailure(error);
    }
  }

  #wake(member: Member): void {
    clearTimeout(member.idleTimer);
    if (this.#idle.delete(member)) member.thread.ref?.();
  }

  #spawn(program: string): Member {
    const thread = this.platform.spawn(program, {
      onReply: (reply) => member.listener?.onReply(reply),
      onFailure: (error) => (member.listener ? member.listener.onFailure(error) : this.end(member)),
    });
    const member: Member = { thread, program, sharedSites: 0 };
    this.#members.add(member);
    return member;
  }
}
