// Typed input needs shared memory, which needs two headers. Where the host does not send them, a service worker
// adds them from the next load on.

let installed: Promise<boolean> | undefined;

/** Whether a reload would now isolate the page. */
export function installIsolation(): Promise<boolean> {
  return (installed ??= install().catch(() => false));
}

async function install(): Promise<boolean> {
  // A page that is already served through the worker gains nothing from a reload, nor does one in a frame.
  if (crossOriginIsolated || navigator.serviceWorker.controller || self !== top) return false;
  if (!(await navigator.serviceWorker.register("./isolate.js"))) return false;
  await navigator.serviceWorker.ready;
  return true;
}
