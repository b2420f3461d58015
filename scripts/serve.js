// Serves a folder on the loopback address. Usage: node scripts/serve.js FOLDER PORT [SUB-PATH]
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import sirv from "sirv";

/**
 * @param {string} folder
 * @param {number} port 0 for any that is free
 * @param {string} base the path under which the folder appears, with a slash at each end
 * @returns {Promise<{ url: string, server: import("node:http").Server }>}
 */
export function serve(folder, port, base = "/") {
  const files = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(base)) return void response.writeHead(404).end();
    request.url = request.url.slice(base.length - 1);
    files(request, response);
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${base}`, server });
    });
  });
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  const [folder = "dist", port = "8080", base] = process.argv.slice(2);
  try {
    console.log(`Livezone is at ${(await serve(folder, Number(port), base)).url}  (Ctrl+C stops it)`);
  } catch (error) {
    console.error(`error: cannot serve on port ${port} (${error}). Name another, as in: ./dev serve 8081`);
    process.exitCode = 1;
  }
}
