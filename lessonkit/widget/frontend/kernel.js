// The anywidget: a live figure whose frames come from the kernel. Its other half is view.py.

/** @import {Frame, Settings, FrameSource, Spec} from "./types.js" */
import { Figure } from "./figure.js";

const REPORT_MS = 400; // the least time between reports of the settings to Python
const PICTURE_FIRST_MS = 200; // a report waits this long, so that the kernel draws the frame first
const WAITING = "Waiting for the kernel. If no cell is running, run this one again.";
const GONE = "This figure's kernel has stopped. Run the cells down to here to wake it.";

/**
 * @typedef {{spec: Spec, settings: Settings, frames: Frame[]}} State
 * @typedef {{connect(slot: () => void): void, disconnect(slot: () => void): void}} Signal
 * @typedef {{status: string, statusChanged?: Signal, disposed?: Signal}} Kernel
 *
 * @typedef {{get_model(id: string): Promise<Channel>, kernel?: Kernel | null}} Manager
 *
 * @typedef {object} Channel A plain widget's model, which carries the state and the requests.
 * @property {<Key extends keyof State>(key: Key) => State[Key]} get
 * @property {(key: "settings", value: Settings) => void} set
 * @property {() => void} save_changes
 * @property {(content: object) => void} send
 * @property {(event: string, callback: (...details: any[]) => void, owner: object) => void} on
 * @property {(event: null, callback: null, owner: object) => void} off
 */

/**
 * @param {Channel} channel
 * @param {object} owner Identifies the listener, so that it can be removed.
 * @returns {FrameSource}
 */
function kernelSource(channel, owner) {
  /** @type {Map<number, {resolve(bytes: BufferSource): void, reject(error: Error): void}>} */
  const pending = new Map();
  let count = Math.floor(Math.random() * 1e12); // random, since all views receive every response
  /** @type {(response: {id: number, error?: string}, buffers: BufferSource[]) => void} */
  const onResponse = ({ id, error }, buffers) => {
    if (error) pending.get(id)?.reject(new Error(error));
    else pending.get(id)?.resolve(buffers[0]);
    pending.delete(id);
  };
  channel.on("msg:custom", onResponse, owner);
  return {
    onDemand: true,
    frames: (request) =>
      new Promise((resolve, reject) => {
        channel.send({ id: ++count, ...request });
        pending.set(count, { resolve, reject });
      }),
  };
}

/**
 * Return an object that sends the settings to Python, throttled during a drag.
 * @param {Channel} channel
 */
function reporter(channel) {
  /** @type {Settings | null} */
  let unsent = null;
  let timer = 0;
  let sentAt = -Infinity;
  const self = {
    sending: false,
    drop() {
      clearTimeout(timer);
      unsent = null;
    },
    flush() {
      if (!unsent) return;
      self.sending = true;
      channel.set("settings", unsent);
      self.sending = false;
      self.drop();
      channel.save_changes();
      sentAt = performance.now();
    },
    /** @param {Settings} settings */
    report(settings) {
      if (!unsent) timer = setTimeout(self.flush, Math.max(sentAt + REPORT_MS - performance.now(), PICTURE_FIRST_MS));
      unsent = settings;
    },
  };
  return self;
}

/**
 * Call `gone` when the kernel restarts or ends. Returns a function that stops the watch.
 * @param {Manager} manager Only in JupyterLab and Notebook does this have a `kernel`. Elsewhere,
 *   the figure's next request times out instead.
 * @param {() => void} gone
 */
function watchKernel({ kernel }, gone) {
  const check = () => /restarting|terminating|dead/.test(kernel?.status ?? "") && gone();
  kernel?.statusChanged?.connect(check);
  kernel?.disposed?.connect(gone);
  return () => {
    kernel?.statusChanged?.disconnect(check);
    kernel?.disposed?.disconnect(gone);
  };
}

/** @param {{model: {get(key: "channel_id"): string, widget_manager: Manager}, el: Element}} view */
async function render({ model, el }) {
  const channel = await model.widget_manager.get_model(model.get("channel_id"));
  const state = () => ({ settings: channel.get("settings"), frames: channel.get("frames") });
  const reports = reporter(channel);
  const figure = new Figure(el, { ...channel.get("spec"), ...state() }, kernelSource(channel, el), {
    onChange: reports.report,
    waiting: WAITING,
  });
  // Report at once when the reader lets go, because the next cell may read a value.
  for (const type of ["pointerup", "focusout"]) el.addEventListener(type, reports.flush);
  const follow = () => {
    if (reports.sending) return;
    reports.drop();
    figure.set(state().settings, state().frames);
  };
  channel.on("change:settings", follow, el);
  const unwatch = watchKernel(model.widget_manager, () => {
    reports.drop();
    figure.halt(GONE);
  });
  channel.send({ ready: true });
  return () => {
    unwatch();
    channel.off(null, null, el);
    reports.drop();
    figure.remove();
  };
}

export default { render };
