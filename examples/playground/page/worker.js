// Runs the command once for each message, with these arguments and no files.
import { ConsoleStdout, File, OpenFile, WASI } from './wasi/index.js';

onmessage = async ({ data: { module, args } }) => {
  const output = { out: '', err: '' };
  const stream = name => {
    const decoder = new TextDecoder();
    return new ConsoleStdout(bytes => (output[name] += decoder.decode(bytes, { stream: true })));
  };
  const wasi = new WASI(['ringtower', ...args], [], [new OpenFile(new File([])), stream('out'), stream('err')], { debug: false });
  try {
    wasi.start(await WebAssembly.instantiate(module, { wasi_snapshot_preview1: wasi.wasiImport }));
  } catch (trap) {
    output.err += `the computation ended early: ${trap.message}`;
  }
  postMessage(output);
};
