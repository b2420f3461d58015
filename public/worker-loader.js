// Starts the worker. The query is the page's build id, which keeps caches from answering with another release's files.
/* global wasm_bindgen */
importScripts(`./worker.js${location.search}`);
wasm_bindgen({ module_or_path: `./worker_bg.wasm${location.search}` }).catch((error) => reportError(error));
