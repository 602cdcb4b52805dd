// Runs off the page's thread. The first message is the module, and each later one is a job.

import { instantiate } from "./wasm.js";

/** @type {ReturnType<typeof instantiate> | undefined} */
let ready;

onmessage = async ({ data }) => {
  if (!ready) {
    ready = instantiate(data);
    return;
  }
  try {
    postMessage((await ready)(data.job, data.work));
  } catch (failure) {
    postMessage({ crash: String(failure) });
  }
};
