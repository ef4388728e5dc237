// How soon `dialect: auto` and `baud: auto` are right, and what they cost on the model of the chip.
import { isDeepStrictEqual } from "node:util";
import { DIALECTS } from "../../host/dialects/index";
import { RATES } from "../../shared/detect/line-setting";
import { findingPico } from "../support/finding-pico";
import { FORMAT_NAMES } from "../support/measured-line";
import { playSale, SALES } from "../support/sales";
import { saleScreen, tillBytes } from "../support/tills";

const SETTINGS = RATES.flatMap((baud) =>
  FORMAT_NAMES.flatMap((format) => [false, true].map((isInverted) => ({ baud, format, isInverted }))),
);
const SATURATING_SCREENS = 300;
const BYTE_GAP_US = 1000;

/** The portable meter and finder in Node, behind a waveform and a sampling UART. */
export function* measureDetection() {
  const all = [];
  const columns = (runs) => [
    ...[1, 2, 3].map((screen) => runs.filter(({ rightFrom }) => rightFrom <= screen).length),
    runs.filter(({ isLineRight }) => isLineRight).length,
    runs.flatMap(({ unsent }) => unsent).length,
  ];
  yield `The first 8 steps of each sale, twice, at each of ${SETTINGS.length} line settings.\n`;
  yield "| Sale | Dialect | Found as | Right from screen 1 | By 2 | By 3 | Line found | Numbers not sent |";
  yield "| - | - | - | - | - | - | - | - |";
  for (const sale of SALES) {
    const runs = SETTINGS.map((setting) => {
      const { line, ...run } = playSale(sale, setting);
      const found = Object.keys(DIALECTS)[line.findings.dialect] ?? "none";
      return { ...run, found, isLineRight: isDeepStrictEqual(line.setting, setting) };
    });
    all.push(...runs);
    const found = [...new Set(runs.map(({ found }) => found))].join(", ");
    yield `| ${[sale.name, sale.dialect, found, ...columns(runs)].join(" | ")} |`;
  }
  yield `| All ${all.length} | | | ${columns(all).join(" | ")} |`;
}

async function measureLatency(pos, baud) {
  const pico = await findingPico(pos);
  const latencies = Array.from({ length: 12 }, (_, n) => pico.sell("escpos", n, { baud }).latencyUs);
  const settled = latencies.slice(2);
  const [first, least, most] = [latencies[0], Math.min(...settled), Math.max(...settled)].map(Math.round);
  return `${baud} baud, ${JSON.stringify(pos)}: ${first} us for the first screen, then ${least} to ${most} us`;
}

async function measureSaturation(dialect) {
  const pico = await findingPico({ dialect: "auto", baud: "auto" });
  const screens = Array.from({ length: SATURATING_SCREENS }, (_, n) => saleScreen(n));
  const bytes = Buffer.concat(screens.map((rows) => tillBytes(dialect, rows)));
  const [startUs, busyUs] = [pico.board.nowUs, pico.board.busyUs];
  pico.send(bytes, { baud: 115_200 }, 0);
  const load = Math.round((100 * (pico.board.busyUs - busyUs)) / (pico.board.nowUs - startUs));
  pico.board.run(400_000);
  const isRight = pico.look().some((row) => row === screens.at(-1)[1]);
  const { faults } = await pico.status();
  return `${dialect}: ${bytes.length} bytes, processor ${load} % busy, last screen ${isRight ? "right" : "WRONG"}, ${JSON.stringify(faults)}`;
}

async function measureGaps(pos) {
  const pico = await findingPico(pos, { byteGapUs: BYTE_GAP_US });
  for (const n of [0, 1]) pico.sell("escpos", n, { baud: 115_200 });
  const gaps = [];
  let lastEndUs = -Infinity;
  pico.wiring.fromBoard[1].listeners.push((_, startUs, endUs) => {
    // A longer silence is the wait for the next screen.
    if (startUs - lastEndUs < 5 * BYTE_GAP_US) gaps.push(startUs - lastEndUs);
    lastEndUs = endUs;
  });
  const screens = Array.from({ length: 100 }, (_, n) => tillBytes("escpos", saleScreen(n)));
  pico.send(Buffer.concat(screens), { baud: 115_200 }, 0);
  gaps.sort((a, b) => a - b);
  const [least, median, most] = [gaps[0], gaps[gaps.length >> 1], gaps.at(-1)].map((gapUs) =>
    gapUs.toFixed(1),
  );
  return `${JSON.stringify(pos)}: ${gaps.length} gaps, from ${least} to ${most} us, median ${median}`;
}

/** The firmware on the model of the chip, in emulated time. */
export async function* measureDetectionOnChip() {
  yield "From the till's last byte to the display's first:";
  for (const baud of [9600, 115_200])
    for (const pos of [{ baud }, { dialect: "auto", baud: "auto" }]) yield await measureLatency(pos, baud);
  yield `Gaps of ${BYTE_GAP_US} us, once settled, while the till sends at 115200 baud with no pause:`;
  for (const pos of [{ baud: 115_200 }, { dialect: "auto", baud: "auto" }]) yield await measureGaps(pos);
  yield "115200 baud with no pause, from the first byte that a new adapter gets:";
  for (const dialect of ["escpos", "logic-controls", "text", "cd109", "mcrs232a"])
    yield await measureSaturation(dialect);
}
