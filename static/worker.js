// The worker's script. The first message holds its program; the rest are between app/web's two halves.

const stopped = (why) => self.postMessage({ stopped: why });

self.addEventListener("error", (event) => stopped(event.message));

self.addEventListener("message", ({ data: program }) => {
  launch(new Response(program), stopped).then(() => self.postMessage({}), (error) => stopped(String(error)));
}, { once: true });
