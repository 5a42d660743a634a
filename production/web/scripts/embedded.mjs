// What assemble.py put in the page: the library, the worker's script and the cost tables.

const embedded = JSON.parse(document.getElementById("embedded").textContent);

export const TABLES = embedded.tables;
export const WORKER_ADDRESS = URL.createObjectURL(new Blob([embedded.worker], { type: "text/javascript" }));

let module = null;

export function libraryModule() {
    module = module || new WebAssembly.Module(Uint8Array.from(atob(embedded.wasm), byte => byte.charCodeAt(0)));
    return module;
}
