// The command as WebAssembly, in a worker that can be stopped.

const compiled = fetch('ringtower.wasm').then(async reply => WebAssembly.compile(await reply.arrayBuffer()));

export class Engine {
  #worker = null;
  #settle = null;

  /** The command's `{ out, err }`, or null if it is stopped first. A new run stops the one before. */
  async run(args) {
    const module = await compiled;
    this.stop();
    this.#worker ??= new Worker('worker.js', { type: 'module' });
    return new Promise(resolve => {
      this.#settle = output => {
        this.#settle = null;
        resolve(output);
      };
      this.#worker.onmessage = ({ data }) => this.#settle(data);
      this.#worker.onerror = () => this.#end({ out: '', err: 'the engine could not be started' });
      this.#worker.postMessage({ module, args });
    });
  }

  /** The same, after which the worker ends. */
  async once(args) {
    const output = await this.run(args);
    this.#end(null);
    return output;
  }

  stop() {
    if (this.#settle) this.#end(null);
  }

  #end(output) {
    this.#worker?.terminate();
    this.#worker = null;
    this.#settle?.(output);
  }
}
