// Measurements on the emulated RP2040, for the benchmark and for the tests. All times are emulated.
import { byteTimeUs } from "../../../host/config/wiring";
import { settle, violationsOf } from "../../../host/simulation/simulation";
import { saleScreen, shownFor, tillBytes } from "../../support/tills";
import { bootRp2040 } from "./simulation";

const HORTER_GAP_US = 10_000;
const MCRS_FRAME_BYTES = 4;

function expectedText(display, dialect, rows) {
  return display.type === "cd109" ? rows[1].split(" ").at(-1) : shownFor(dialect, rows).join("");
}

/**
 * Watches a display after each byte. A paint goes from one of the till's screens to a later one, so a
 * state is half-written if a cell belongs to neither, or if the display rests in it.
 */
function watch(rp2040, texts) {
  const [cabled] = rp2040.cabledDisplays;
  const seen = { paints: 0, halfWritten: 0, last: undefined };
  const isDigits = cabled.display.type === "cd109";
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
  rp2040.onOutput = ({ endUs }) => look(endUs);
  return { seen, look };
}

/** Gaps between consecutive writes to a display. An MCRS232A's bytes have none inside a frame. */
function gapsOf(log, display) {
  const unit = display.type === "mcrs232a" && !display.byteGapUs ? MCRS_FRAME_BYTES : 1;
  return log
    .slice(1)
    .map(({ startUs }, i) => startUs - log[i].endUs)
    .filter((_, i) => (i + 1) % unit === 0);
}

/** `steps` are played back to back, or `everyMs` apart. Without them a sale fills the line for `seconds`. */
export async function saturate({
  dialect,
  display,
  seconds = 10,
  baud = 9600,
  missCycles = 0,
  steps = undefined,
  everyMs = undefined,
}) {
  const rp2040 = await bootRp2040({ pos: { dialect, baud }, displays: [display] }, { missCycles });
  const byteUs = byteTimeUs(rp2040.configuration.ports[0]);
  const count = Math.ceil((seconds * 1e6) / (tillBytes(dialect, saleScreen(1)).length * byteUs));
  steps ??= Array.from({ length: count }, (_, n) => ({
    screen: saleScreen(n),
    bytes: tillBytes(dialect, saleScreen(n)),
  }));
  const texts = steps.map(({ screen }) => expectedText(display, dialect, screen));
  const { seen, look } = watch(rp2040, new Set(texts));
  rp2040.log.length = 0;
  const startUs = rp2040.nowUs;
  let endUs = startUs;
  for (const { bytes } of steps) {
    endUs = rp2040.send("pos", bytes);
    if (everyMs) rp2040.run(everyMs * 1000);
    else if (dialect === "horter") rp2040.run(endUs - rp2040.nowUs + HORTER_GAP_US);
  }
  settle(rp2040, endUs);
  look(rp2040.nowUs);
  const gaps = gapsOf(rp2040.log, display);
  return {
    lost: rp2040.uartFor("pos").overruns,
    rightAtEnd: seen.last === texts.at(-1),
    paintsPerSecond: (seen.paints * 1e6) / (endUs - startUs),
    halfWritten: seen.halfWritten,
    longestInnerPauseUs: Math.max(0, ...gaps.filter((gap) => gap < 5000)),
    gaps,
    violations: violationsOf(rp2040),
  };
}

/** For each step: from its last byte to the display's last, less the time that the wires were busy. */
export async function latencies(display, { dialect, steps }, missCycles = 0) {
  const rp2040 = await bootRp2040({ pos: { dialect }, displays: [display] }, { missCycles });
  const [cabled] = rp2040.cabledDisplays;
  const answer = cabled.virtual.onReply;
  let replyUs = 0;
  cabled.virtual.onReply = (bytes) => {
    replyUs += bytes.length * byteTimeUs(rp2040.configuration.ports[1]);
    answer(bytes);
  };
  return steps.flatMap(({ bytes }) => {
    rp2040.log.length = replyUs = 0;
    const endUs = rp2040.send("pos", bytes);
    settle(rp2040, endUs);
    const wireUs = rp2040.log.reduce((sum, entry) => sum + entry.endUs - entry.startUs, replyUs);
    return rp2040.log.length === 0 ? [] : [rp2040.log.at(-1).endUs - endUs - wireUs];
  });
}

/** The gaps inside paints on an otherwise idle adapter. */
export async function idleGaps(display, missCycles = 0) {
  const rp2040 = await bootRp2040({ pos: {}, displays: [display] }, { missCycles });
  settle(rp2040, rp2040.nowUs);
  return [1, 2, 3].flatMap((n) => {
    rp2040.log.length = 0;
    settle(rp2040, rp2040.send("pos", tillBytes("escpos", saleScreen(n))));
    return gapsOf(rp2040.log, display);
  });
}

/** Variables in use after so many updates, once the first few have run. */
export async function memoryGrowth(updates) {
  const rp2040 = await bootRp2040(
    { pos: { dialect: "cd5220", baud: 19_200, quietMs: 2 }, displays: [{ type: "cdp" }] },
    { usb: true },
  );
  const update = (n) => rp2040.run(rp2040.send("pos", Buffer.from(`\x1bQB${n}\r`)) - rp2040.nowUs + 9000);
  const usage = () => (rp2040.run(300_000), Number(rp2040.board.evaluate("print(process.memory().usage)")));
  for (let n = 0; n < 20; n++) update(n);
  usage();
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
export async function scanLatencies(catalog, rows, missCycles = 0) {
  const rp2040 = await bootRp2040(
    { scanner: {}, catalog, displays: [{ type: "horter", i2c: 0x60 }] },
    { missCycles },
  );
  return [0, 0.13, 0.5, 0.77, 1].map((share) => {
    const product = rows[Math.round(share * (rows.length - 1))];
    rp2040.log.length = 0;
    const endUs = rp2040.send("scanner", Buffer.from(`${product.code}\r`));
    settle(rp2040, endUs);
    const [name, price] = rp2040.cabledDisplays[0].look(rp2040.nowUs).screen;
    return {
      latencyUs: rp2040.log[0].startUs - endUs,
      right: name === product.name && price.endsWith(` ${product.price}`),
    };
  });
}
