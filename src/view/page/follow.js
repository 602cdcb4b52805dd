// Runs in the page of `view --watch`, and hands it each new picture or error.

/** @typedef {{version: string, recording: ?string, error: ?string}} News */

const RETRY_MILLISECONDS = 1000;
const STOPPED = "`dragnet view --watch` has stopped, so this picture no longer follows the plan.";

let version = "";
let shown = "";

/** @param {News} news */
function show(news) {
  version = news.version;
  if (news.recording && news.recording !== shown) {
    shown = news.recording;
    postMessage({ recording: shown }, location.origin);
  }
  postMessage({ error: news.error }, location.origin);
}

export async function follow() {
  for (;;) {
    try {
      const response = await fetch(`/?after=${version}`);
      if (response.status !== 204) show(await response.json());
    } catch {
      version = "";
      postMessage({ error: STOPPED }, location.origin);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}

await follow();
