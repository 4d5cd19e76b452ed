// Fetches the two programs. The builder puts `build` before the page's scripts: it says where they are.

// openProgram gives a program as a response, and reports the part that has arrived.
async function openProgram(source, progress = () => {}) {
  if (source.element) return new Response(decodeBase64(byID(source.element).textContent));
  // The service worker answers if it can. Otherwise ask the server, in case the HTTP cache holds a broken copy.
  const response = await fetch(source.url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${source.url}`);
  if (isUnpacked(response)) return response;
  let arrived = 0;
  return new Response(response.body.pipeThrough(new TransformStream({
    transform(chunk, next) {
      arrived += chunk.length;
      progress(arrived / source.size);
      next.enqueue(chunk);
    },
    flush() {
      if (arrived !== source.size) throw new Error(`${source.url} did not arrive whole`);
    },
  })));
}

function decodeBase64(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

// workerProgram is kept once fetched: after an update in another tab, this version's copy is gone from the cache.
let workerProgram;

// startWorker gives a worker that is ready for jobs.
async function startWorker() {
  workerProgram ??= await (await openProgram(build.worker)).arrayBuffer();
  const script = URL.createObjectURL(new Blob([build.workerScript], { type: "text/javascript" }));
  const worker = new Worker(script);
  try {
    await new Promise((ready, failed) => {
      worker.onmessage = ({ data }) => (data.stopped ? failed(new Error(data.stopped)) : ready());
      worker.onerror = (event) => failed(new Error(event.message ?? "the browser refused to start a worker"));
      worker.postMessage(workerProgram);
    });
    return worker;
  } catch (error) {
    worker.terminate();
    workerProgram = undefined;
    throw error;
  } finally {
    URL.revokeObjectURL(script);
  }
}
