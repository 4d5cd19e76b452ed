// Shared by the page, the worker and the service worker.

const wasmType = "application/wasm";

const isUnpacked = (response) => response.headers.get("Content-Type") === wasmType;

// unpack gives the WebAssembly in a gzipped response.
function unpack(response) {
  return new Response(response.body.pipeThrough(new DecompressionStream("gzip")), { headers: { "Content-Type": wasmType } });
}
