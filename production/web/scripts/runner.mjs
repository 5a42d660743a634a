// Runs one kind of job in a worker, so that the page never waits for it. Only the latest request is
// answered: a worker that is still busy with an earlier one is ended, and another takes its place.

import { WORKER_ADDRESS, libraryModule } from "./embedded.mjs";

const GRACE_MS = 150; // to let a job finish is often quicker than to start another worker
const SLOW_MS = 600;

export class Runner {
    // `region` is marked as busy while an answer is awaited, and as slow once that takes long.
    constructor(name, region) {
        this.name = name;
        this.region = region;
        this.worker = null;
        this.running = null; // the job that the worker has
        this.wanted = null; // the job whose answer is awaited
        this.graceTimer = 0;
        this.slowTimer = 0;
    }

    run(request, take) {
        this.want({ request, take });
    }

    cancel() {
        this.want(null);
    }

    want(job) {
        if (job && !this.wanted)
            this.slowTimer = setTimeout(() => this.region.classList.add("slow"), SLOW_MS);
        if (!job) {
            clearTimeout(this.slowTimer);
            this.region.classList.remove("slow");
        }
        this.wanted = job;
        this.region.setAttribute("aria-busy", job !== null);
        if (!this.running)
            this.start();
        else if (!this.graceTimer)
            this.graceTimer = setTimeout(() => this.abandon(null), GRACE_MS);
    }

    start() {
        if (!this.wanted)
            return;
        if (!this.worker) {
            this.worker = new Worker(WORKER_ADDRESS);
            this.worker.onmessage = ({ data }) => this.finish(data);
            this.worker.onerror = event => {
                event.preventDefault();
                this.abandon({ error: { message: `the browser gave up (${event.message})`, index: null } });
            };
        }
        this.running = this.wanted;
        this.worker.postMessage({ module: libraryModule(), name: this.name, request: this.running.request });
    }

    abandon(answer) {
        this.worker.onmessage = this.worker.onerror = null;
        this.worker.terminate();
        this.worker = null;
        this.finish(answer);
    }

    finish(answer) {
        const job = this.running;
        clearTimeout(this.graceTimer);
        this.graceTimer = 0;
        this.running = null;
        if (job === this.wanted) {
            this.want(null);
            job.take(answer);
        } else {
            this.start();
        }
    }
}
