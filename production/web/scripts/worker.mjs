// A worker: it runs each job that runner.mjs sends, and sends back the answer.

import { describeMatch, findMatches, runJob } from "./jobs.mjs";
import { drawAutomaton } from "./layout.mjs";
import { Library } from "./library.mjs";

const JOBS = { findMatches, describeMatch, drawAutomaton };
let library = null;

self.onmessage = ({ data: { module, name, request } }) => {
    library = library || new Library(module);
    self.postMessage(runJob(library, JOBS[name], request));
};
