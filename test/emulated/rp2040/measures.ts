// Measurements on the emulated RP2040, for the benchmark and for the tests. All times are emulated, with the
// cache estimate. With `host`, a host is at work on the console all the while.
import { byteTimeUs } from "../../../host/config/wiring";
import { DISPLAY_TYPES } from "../../../host/displays/index";
import { settle, violationsOf } from "../../../host/simulation/simulation";
import { planCore } from "../../../host/toolchain/plan/core";
import { row, saleScreen, shownFor, tillBytes } from "../../support/tills";
import { MISS_CYCLES } from "./chip";
import { HOST_DISPLAY, keepHostAtWork } from "./host-at-work";
import { bootRp2040 } from "./simulation";

const HORTER_GAP_US = 10_000;
const MCRS_FRAME_BYTES = 4;
/** Long enough for a whole screen to reach any display at 9600 baud. */
const STEP_US = 350_000;
const SCAN_EVERY_US = 330_000;
/** A gap that is this much longer than its setting lies between two paints, as a Horter's 10 ms do. */
const BETWEEN_PAINTS_US = 8500;
/** An answer that no frame follows within this time was the last of its paint. */
const LAST_REPLY_US = 2500;

/** Each type of display as it comes, and a Horter on I2C. */
export const EVERY_DISPLAY = {
  ...Object.fromEntries(DISPLAY_TYPES.map((type) => [type, { type }])),
  "horter-i2c": { type: "horter", i2c: 0x60 },
};
export const EIGHT_HORTERS = Array.from({ length: 8 }, (_, n) => ({ type: "horter", i2c: 0x60 + 2 * n }));

async function boot({ displays, ...settings }, host = false) {
  const all = host ? [...displays, HOST_DISPLAY] : displays;
  const emulated = await bootRp2040({ ...settings, displays: all }, { missCycles: MISS_CYCLES, usb: host });
  settle(emulated, 0);
  emulated.log.length = emulated.repliesUs.length = 0;
  emulated.board.profile.take(emulated.nowUs);
  const runUntil = (endUs) => (host ? keepHostAtWork(emulated, endUs) : emulated.run(endUs - emulated.nowUs));
  const sentTo = (index) => emulated.log.filter(({ cabled }) => cabled === emulated.cabledDisplays[index]);
  return { emulated, runUntil, sentTo };
}

function expectedText({ facts }, dialect, rows) {
  return facts.text ? shownFor(dialect, rows).join("") : rows[1].split(" ").at(-1);
}

/**
 * Watches a display after each byte. A paint goes from one of the till's screens to a later one, so a
 * state is half-written if a cell belongs to neither, or if a Horter, which shows a paint at once, has it.
 */
function watch(cabled, texts) {
  const seen = { paints: 0, halfWritten: 0, last: undefined };
  const isDigits = !cabled.display.facts.text;
  let between = [];
  const look = (nowUs) => {
    const rows = cabled.look(nowUs).screen.join("");
    const text = isDigits ? rows.trim() : rows;
    if (text === seen.last) return;
    if (!texts.has(text)) return between.push(text);
    const isOnTheWay = (state) =>
      !isDigits && [...state].every((cell, i) => cell === " " || cell === text[i] || cell === seen.last?.[i]);
    const isAtomic = cabled.display.type === "horter";
    if (seen.last !== undefined && between.length > 0 && (isAtomic || !between.every(isOnTheWay)))
      seen.halfWritten++;
    [seen.last, between] = [text, []];
    seen.paints++;
  };
  return { cabled, seen, look };
}

/** Gaps between consecutive writes to a display. An MCRS232A's bytes have none inside a frame. */
function gapsOf(log, display, counts = (_write) => true) {
  const unit = display.type === "mcrs232a" && !display.byteGapUs ? MCRS_FRAME_BYTES : 1;
  return log
    .slice(1)
    .map(({ startUs }, i) => startUs - log[i].endUs)
    .filter((_, i) => (i + 1) % unit === 0 && counts(log[i]));
}

/** By how much each gap inside a paint outlasts the display's setting, in rising order. A short gap is negative. */
export function latenessOf(gaps, { byteGapUs, frameGapUs }) {
  return gaps
    .map((gapUs) => gapUs - (byteGapUs ?? frameGapUs))
    .filter((lateUs) => lateUs < BETWEEN_PAINTS_US)
    .sort((a, b) => a - b);
}

/** From each answer of a display to the next frame of the same paint. */
function afterReplies(repliesUs, log) {
  return repliesUs
    .map((replyUs) => log.find(({ startUs }) => startUs >= replyUs)?.startUs - replyUs)
    .filter((waitUs) => waitUs < LAST_REPLY_US);
}

function* sale(dialect, count) {
  for (let n = 0; n < count; n++) yield { screen: saleScreen(n), bytes: tillBytes(dialect, saleScreen(n)) };
}

/**
 * `steps` are played back to back, or `everyMs` apart. Without them a sale fills the line for `seconds`.
 * With `prices`, a file and its rows, a scanner is at work too. `more` are further settings.
 */
export async function saturate({
  dialect = "escpos",
  displays,
  seconds = 10,
  baud = 115_200,
  steps = undefined,
  everyMs = 0,
  prices = undefined,
  host = false,
  more = {},
}) {
  const scanning = prices && { scanner: {}, catalog: prices.file };
  const { emulated, runUntil, sentTo } = await boot(
    { pos: { dialect, baud }, displays, ...scanning, ...more },
    host,
  );
  const screenUs = tillBytes(dialect, saleScreen(1)).length * byteTimeUs(emulated.configuration.ports[0]);
  const pauseUs = dialect === "horter" ? HORTER_GAP_US : 0;
  steps ??= [...sale(dialect, Math.ceil((seconds * 1e6) / (screenUs + pauseUs)))];
  const startUs = emulated.nowUs;
  let endUs = startUs;
  steps.forEach(({ bytes }, n) => {
    endUs = emulated.send("pos", bytes, Math.max(startUs + n * everyMs * 1000, endUs + pauseUs));
  });
  const answers = [];
  for (let n = 1; prices && startUs + (n + 1) * SCAN_EVERY_US < endUs; n++) {
    const { code, name, price } = prices.rows[(n * 997) % prices.rows.length];
    emulated.send("scanner", Buffer.from(`${code}\r`), startUs + n * SCAN_EVERY_US);
    answers.push(name + row("Price", price));
  }
  const watched = emulated.cabledDisplays.slice(0, displays.length).map((cabled) => {
    const texts = steps.map(({ screen }) => expectedText(cabled.display, dialect, screen));
    return { ...watch(cabled, new Set([...texts, ...answers])), lastText: texts.at(-1) };
  });
  const unanswered = new Set(answers);
  const lastWrites = new Set();
  emulated.onOutput = (write) => {
    const one = watched.find(({ cabled }) => cabled === write.cabled);
    if (!one) return;
    const { paints } = one.seen;
    one.look(write.endUs);
    if (one.seen.paints > paints) lastWrites.add(write);
    unanswered.delete(one.seen.last);
  };
  await runUntil(endUs);
  const profile = emulated.board.profile.take(emulated.nowUs);
  settle(emulated, endUs);
  for (const { look } of watched) look(emulated.nowUs);
  return {
    lost: emulated.board.uart.reduce((sum, { overruns }) => sum + overruns, unanswered.size),
    rightAtEnd: watched.every(({ seen, lastText }) => seen.last === lastText),
    halfWritten: watched.reduce((sum, { seen }) => sum + seen.halfWritten, 0),
    violations: violationsOf(emulated),
    paintsPerSecond: (Math.min(...watched.map(({ seen }) => seen.paints)) * 1e6) / (endUs - startUs),
    gaps: gapsOf(sentTo(0), displays[0]),
    gapsInPaints: gapsOf(sentTo(0), displays[0], (write) => !lastWrites.has(write)),
    afterRepliesUs: afterReplies(emulated.repliesUs, sentTo(0)),
    ...profile,
  };
}

/**
 * Plays steps with time for each to be painted. `firstBytesUs` run from the end of the quiet time after a
 * step to the display's first byte, for the steps that change what it shows. `afterHoldUs` are the same for
 * the steps that looked unfinished, and so waited for the longer silence.
 */
export async function playSlowly(
  display,
  { dialect, steps },
  { host = false, stepUs = STEP_US, baud = 9600, more = {} } = {},
) {
  const { emulated, runUntil, sentTo } = await boot(
    { pos: { dialect, baud }, displays: [display], ...more },
    host,
  );
  const { quietUs, holdUs } = planCore(emulated.configuration).bridge.pos.plan;
  let lastUs = emulated.nowUs;
  const endsUs = steps.map(({ bytes }, n) => {
    // Not a round number, so that the steps meet the receiver at every point of its period.
    lastUs = emulated.send("pos", bytes, lastUs + (n === 0 ? 0 : stepUs) + 37 * n);
    return lastUs;
  });
  await runUntil(lastUs + stepUs);
  const log = sentTo(0);
  const waitsUs = endsUs
    .map((endUs) => log.find(({ startUs }) => startUs >= endUs)?.startUs - endUs)
    .filter((waitUs) => waitUs < stepUs);
  const firstBytesUs = waitsUs.filter((waitUs) => waitUs < holdUs).map((waitUs) => waitUs - quietUs);
  const afterHoldUs = waitsUs.filter((waitUs) => waitUs >= holdUs).map((waitUs) => waitUs - holdUs);
  return {
    firstBytesUs,
    afterHoldUs,
    gaps: gapsOf(log, display),
    afterRepliesUs: afterReplies(emulated.repliesUs, log),
  };
}

/** The gaps in three paints on an adapter that is otherwise idle. */
export async function idleGaps(display, options = {}) {
  const steps = [...sale("escpos", 3)];
  return (await playSlowly(display, { dialect: "escpos", steps }, options)).gaps;
}

/** Variables in use after so many updates, once the first few have run. */
export async function memoryGrowth(updates) {
  const rp2040 = await bootRp2040(
    { pos: { dialect: "cd5220", baud: 19_200, quietMs: 2 }, displays: [{ type: "cdp" }] },
    { usb: true },
  );
  const update = (n) => rp2040.run(rp2040.send("pos", Buffer.from(`\x1bQB${n}\r`)) - rp2040.nowUs + 9000);
  const reading = () => (rp2040.run(300_000), Number(rp2040.board.evaluate("print(process.memory().usage)")));
  // A timer's time left takes a variable of its own while it is large, so one reading can be 1 higher.
  const usage = () => Math.min(reading(), reading(), reading());
  for (let n = 0; n < 20; n++) update(n);
  reading();
  const before = usage();
  for (let n = 0; n < updates; n++) update(n);
  return { before, after: usage(), shown: rp2040.cabledDisplays[0].look(rp2040.nowUs).screen[1].trim() };
}

/** A price list of so many products with names of 20 letters, and their codes. */
export function priceList(count) {
  const codes = Array.from({ length: count }, (_, n) => {
    const digits = String(400_000_000_000 + n * 7_654_321);
    const sum = [...digits].reduce((total, digit, i) => total + digit * (i % 2 ? 3 : 1), 0);
    return digits + ((10 - (sum % 10)) % 10);
  });
  const rows = codes.map((code, n) => ({
    code,
    name: `Product ${n}`.padEnd(20, "x"),
    price: (n / 100 + 1).toFixed(2),
  }));
  return { rows, csv: `code,name,price\n${rows.map((row) => Object.values(row).join(",")).join("\n")}\n` };
}

/** From a scan's last byte to the display's first, for products all over the list. */
export async function scanLatencies({ file, rows }, display, { host = false, scans = 20 } = {}) {
  const { emulated, runUntil, sentTo } = await boot(
    { scanner: {}, catalog: file, displays: [display] },
    host,
  );
  const [cabled] = emulated.cabledDisplays;
  const shown = new Set();
  emulated.onOutput = ({ endUs }) => shown.add(cabled.look(endUs).screen.join("").trim());
  const startUs = emulated.nowUs;
  const scanned = Array.from({ length: scans }, (_, n) => {
    const product = rows[Math.round((n * (rows.length - 1)) / (scans - 1))];
    const endUs = emulated.send(
      "scanner",
      Buffer.from(`${product.code}\r`),
      startUs + n * (SCAN_EVERY_US + 37),
    );
    return { ...product, endUs };
  });
  await runUntil(scanned.at(-1).endUs + SCAN_EVERY_US);
  return scanned.map(({ name, price, endUs }) => ({
    latencyUs: sentTo(0).find(({ startUs }) => startUs >= endUs).startUs - endUs,
    right: shown.has(cabled.display.facts.text ? name + row("Price", price) : price),
  }));
}
