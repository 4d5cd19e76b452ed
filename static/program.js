// Shared by the page and the worker.

// launch compiles a response of WebAssembly as it arrives, unpacking it unless the service worker has,
// and runs its main function until that first waits. It calls stopped if the program ever ends.
async function launch(program, stopped) {
  const go = new Go();
  const wasm = isUnpacked(program) ? program : unpack(program);
  const { instance } = await WebAssembly.instantiateStreaming(wasm, go.importObject);
  go.run(instance).then(() => stopped("the program ended"), (error) => stopped(String(error)));
}
