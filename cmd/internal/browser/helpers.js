// Put into each page under test.

// widget finds a control by its key, its label, or the start of its label, in the dialog if one is open.
function widget(name) {
  const scope = document.querySelector("dialog[open]") ?? document;
  const controls = [...scope.querySelectorAll("button, input, select, textarea, [data-key]")];
  const label = (control) => (control.ariaLabel ?? control.labels?.[0]?.textContent ?? (control.matches("button") ? control.innerText : "")).replaceAll("\u00a0", " ");
  return controls.find((control) => control.dataset.key === name) ??
    controls.find((control) => label(control) === name) ??
    controls.find((control) => label(control).startsWith(name));
}

// reach scrolls a control into view and gives its place, or nothing while it is absent, disabled or covered.
function reach(name) {
  const control = widget(name);
  if (!control || control.disabled) return undefined;
  control.scrollIntoView({ block: "center", inline: "nearest" });
  const { x, y, width, height } = control.getBoundingClientRect();
  return control.contains(document.elementFromPoint(x + width / 2, y + height / 2)) ? { x, y, width, height } : undefined;
}

// painted settles once the next frame has been drawn.
function painted() {
  return new Promise((done) => requestAnimationFrame(() => {
    const channel = new MessageChannel();
    channel.port1.onmessage = () => done();
    channel.port2.postMessage(null);
  }));
}

// holdTimers stops the page's clock, so that a test can act before a delayed write. It gives the way to start it again.
function holdTimers() {
  const real = setTimeout;
  const held = [];
  globalThis.setTimeout = (f) => -held.push(f);
  return () => {
    globalThis.setTimeout = real;
    held.forEach((f) => real(f));
  };
}

// inStore makes one request of the app's IndexedDB store, and gives its result.
function inStore(ask) {
  return new Promise((done, failed) => {
    const opening = indexedDB.open("genprot");
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("records", "readwrite");
      const request = ask(transaction.objectStore("records"));
      transaction.oncomplete = () => done(request.result);
      transaction.onabort = () => failed(transaction.error);
      opening.result.close();
    };
  });
}

// stored counts the stored studies that hold a text.
async function stored(text) {
  const records = await inStore((store) => store.getAll());
  return records.filter((record) => new TextDecoder().decode(record.data).includes(text)).length;
}
