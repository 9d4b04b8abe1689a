// The service worker: it adds the headers that make the page cross-origin isolated, and stores nothing.

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

async function isolated(request: Request): Promise<Response> {
  const response = await fetch(request);
  // A redirect is opaque, and cannot be rebuilt.
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

self.addEventListener("fetch", (event) => {
  const { request } = event as FetchEvent;
  // The scope may hold other pages of the site, which these headers could break.
  const isPage = [".", "index.html"].some(
    (page) => new URL(page, location.href).pathname === new URL(request.url).pathname,
  );
  if (request.mode === "navigate" ? isPage : request.destination === "worker") {
    (event as FetchEvent).respondWith(isolated(request));
  }
});
