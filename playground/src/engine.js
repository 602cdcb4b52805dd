// A worker that does jobs one at a time. A job cannot be asked to stop, so its worker is replaced.

import { built, compileModule } from "./built.js";

/** Milliseconds that an unwanted job gets to end by itself, which is cheaper than a new worker. */
const GRACE = 150;

const workerAddress = URL.createObjectURL(new Blob([built.worker], { type: "text/javascript" }));
const compiled = compileModule();

/** Ends whatever waited for a job that nobody wants any more. */
export class Interrupted extends Error {}

/** A job that cannot be done. */
export class Refusal extends Error {
  /** @param {import("./jobs.js").Message[]} messages */
  constructor(messages) {
    super(messages[0].message);
    this.messages = messages;
  }

  /** @param {string} message */
  static of(message, details = "") {
    return new Refusal([{ severity: "error", message, details }]);
  }
}

/**
 * @typedef {object} Asked
 * @property {{job: object, work: import("./jobs.js").Work}} request
 * @property {(answer: any) => void} resolve
 * @property {(error: Error) => void} reject
 */

export class Engine {
  /** The first is under way. @type {Asked[]} */
  #queue = [];
  #worker = this.#start();

  async #start() {
    const module = await compiled;
    const worker = new Worker(workerAddress);
    worker.onmessage = ({ data }) => this.#finish(data);
    worker.onerror = () => this.#queue[0]?.reject(Refusal.of("the browser starts no worker"));
    worker.postMessage(module);
    return worker;
  }

  /**
   * @template {keyof import("./jobs.js").Answers} Job
   * @param {Job} job @param {import("./jobs.js").Work} work @param {object} [details]
   * @returns {Promise<import("./jobs.js").Answers[Job]>}
   */
  ask(job, { text, files }, details = {}) {
    return new Promise((resolve, reject) => {
      const request = { job: { job, ...details }, work: { text, files } };
      if (this.#queue.push({ request, resolve, reject }) === 1) this.#send();
    });
  }

  /** Gives up all that was asked. */
  interrupt() {
    const [running] = this.#queue;
    for (const { reject } of this.#queue) reject(new Interrupted());
    this.#queue.splice(1);
    if (!running) return;
    setTimeout(() => {
      if (this.#queue[0] !== running) return;
      this.#replaceWorker();
      this.#queue.shift();
      this.#send();
    }, GRACE);
  }

  #send() {
    const [next] = this.#queue;
    if (next) this.#worker.then((worker) => worker.postMessage(next.request), next.reject);
  }

  #replaceWorker() {
    this.#worker.then((worker) => {
      worker.onmessage = null;
      worker.terminate();
    });
    this.#worker = this.#start();
  }

  /** @param {import("./jobs.js").Reply} reply */
  #finish(reply) {
    const asked = this.#queue.shift();
    if ("answer" in reply) asked?.resolve(reply.answer);
    else if ("errors" in reply) asked?.reject(new Refusal(reply.errors));
    else {
      this.#replaceWorker();
      const message = "this needs more memory than the browser gives, or met a fault in Dragnet";
      asked?.reject(Refusal.of(message, reply.crash));
    }
    this.#send();
  }
}

/** Three, so that a long job never holds up a shorter kind. */
export const engines = {
  /** Colours, completion, hover and formatting. */
  editing: new Engine(),
  /** The check after each keystroke, and each step of a game. */
  checking: new Engine(),
  /** Bounds, tests, hints and solving. */
  searching: new Engine(),
};
