// Talking to `linewise debug --web`.
import {unpackRun} from './model.js';

/** @import {Run} from './model.js' */
/** @import {SentNote} from './notes.js' */
/** @typedef {{generation: number, busy: boolean, error: string}} Status */

/**
 * Follows the server for as long as the page is open. The status is null while it does not answer.
 * @param {(status: Status | null) => void} onStatus @param {(run: Run) => void} onRun
 */
export async function followServer(onStatus, onRun) {
  for (let generation = 0; ;) {
    /** @type {Status | null} */
    const status = await fetch('status').then((response) => response.json()).catch(() => null);
    if (status && status.generation !== generation) {
      const run = await fetch('data').then(async (response) => unpackRun(await response.blob())).catch(() => null);
      if (run) onRun(run);
      generation = run ? status.generation : 0;
    }
    if (!status) generation = 0;
    onStatus(status);
    await new Promise((resolve) => setTimeout(resolve, status ? 150 : 1500));
  }
}

/** @param {string} target @param {string} at @param {number} step @returns {Promise<SentNote[]>} */
export async function askWhyNot(target, at, step) {
  const response = await fetch(`why-not?${new URLSearchParams({target, at, step: String(step)})}`);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
