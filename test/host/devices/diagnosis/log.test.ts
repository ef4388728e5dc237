import { expect, test } from "vitest";
import { missInput } from "../../../../firmware/core";
import { describeAge, LogExplainer } from "../../../../host/devices/diagnosis/log";
import { Format } from "../../../../shared/detect/line-setting";
import { logWithheld } from "../../../../shared/diagnosis/event-log";
import { Doubt } from "../../../../shared/screen/amounts/reader";
import { diagnosed } from "../../../support/diagnosed";
import { row, tillBytes } from "../../../support/tills";

const DIGITS = { displays: [{ type: "cd109" }] };
const balance = (amount) => [row("Cash", "20.00"), row("Balance", amount)];
const summary = ({ events }) => events.map(({ ageSeconds, kind }) => `${ageSeconds} ${kind}`);
const ofKind = ({ events }, wanted) => events.filter(({ kind }) => kind === wanted);

test("a withheld screen is logged once, with its own text, its age, the reason and proposals", async () => {
  const { session, send, after } = diagnosed(DIGITS);
  after(10);
  send(tillBytes("escpos", balance("7.50")));
  send(tillBytes("escpos", balance("7.50")));
  after(20);
  const log = await session.log();
  expect(summary(log)).toEqual(["30 restart", "20 till-heard", "20 withheld"]);
  expect(log.events[2]).toMatchObject({
    display: 0,
    rows: balance("7.50"),
    text: expect.stringMatching(/^Display 1 \(.*CD109.*\) withheld the amount of this screen: .*7\.50/),
    proposals: [{ path: ["amounts", "labels", "change"], value: "Balance" }, { value: "Balance" }],
  });
});

test("screens that come faster than the display is painted keep their own text", async () => {
  const { session, wiring } = diagnosed({ pos: { baud: 115_200 }, displays: [{ type: "led8" }] });
  for (let n = 0; n < 60; n++) {
    const rows = n % 3 === 0 ? balance(`${n}.50`) : [row("Tea"), row("Total", `${n}.00`)];
    wiring.scheduler.runUntil(wiring.send("pos", tillBytes("escpos", rows)) + 8000);
  }
  const withheld = ofKind(await session.log(), "withheld");
  expect(withheld.length).toBeGreaterThan(2);
  for (const { rows } of withheld) expect(rows[1]).toMatch(/^Balance +\d+\.50$/);
});

test("it keeps the last 64 events, and the restart however many there were", async () => {
  const { session, send, diagnosis } = diagnosed(DIGITS);
  diagnosis.restartCause = 2;
  for (let n = 0; n < 70; n++) send(tillBytes("escpos", balance(`${n}.50`)));
  const { records, dropped } = await session.logRecords();
  expect([dropped, ...records.map(({ rows }) => parseInt(rows[1].slice(7)))]).toEqual([
    7,
    ...Array.from({ length: 64 }, (_, n) => n + 6),
  ]);
  const { events } = new LogExplainer(session.configuration).explain({
    ...(await session.logRecords()),
    records: [],
  });
  expect(events).toMatchObject([{ kind: "restart", text: expect.stringContaining("watchdog") }]);
});

test("a doubt that the text alone does not give is named, and gets no proposal", async () => {
  const { session, send, diagnosis } = diagnosed(DIGITS);
  const rows = [row("Tea"), row("Total", "7.50")];
  send(tillBytes("escpos", balance("7.50")));
  logWithheld(diagnosis.log, 0, Doubt.Sign, Buffer.from(rows.join("")), 20, 40);
  expect(ofKind(await session.log(), "withheld")).toMatchObject([
    { proposals: [{}, {}] },
    { rows, text: expect.stringContaining('"7.50" may or may not be negative'), proposals: [] },
  ]);
});

test("a number that scrolls is not logged", async () => {
  const { session, send, after, wiring } = diagnosed({ ...DIGITS, pos: { dialect: "cd5220" } });
  send("<1B>QDToday only: fresh bread for 12.50 a loaf<0D>");
  after(30);
  expect(wiring.node.core.bridge.outputs[0].painter.inference.withheld).toBeGreaterThan(0);
  expect(ofKind(await session.log(), "withheld")).toEqual([]);
});

test("a noisy line adds to one event, and pushes nothing out", async () => {
  const { session, send, after, faults, wiring } = diagnosed(DIGITS);
  send(tillBytes("escpos", balance("7.50")));
  for (let n = 0; n < 102; n++) {
    faults[0].framingErrors += 2;
    faults[0].parityErrors++;
    missInput(wiring.node.core, 0);
    after(0.2);
  }
  const log = await session.log();
  expect(log.events.map(({ kind }) => kind)).toEqual([
    "restart",
    "till-heard",
    "withheld",
    "line-errors",
    "input-lost",
  ]);
  expect(log.events[3]).toMatchObject({
    ageSeconds: 0,
    text: "306 line errors came from the till.",
    remedy: expect.stringContaining("set to 9600 baud"),
  });
});

test("a display is lost once, however often it is asked again, and then found", async () => {
  const { session, after, wiring } = diagnosed({
    displays: [{ type: "bd202" }, { type: "horter", i2c: 0x60 }],
  });
  after(10);
  for (const index of [1, 0]) {
    wiring.cabledDisplays[index].plugged = false;
    after(20);
    await session.offerText(["Hello"], {});
    after(5);
    wiring.cabledDisplays[index].plugIn();
    after(5);
  }
  const { events } = await session.log();
  expect(events.slice(1).map(({ kind, display }) => `${kind} ${display}`)).toEqual([
    "display-lost 1",
    "display-found 1",
    "display-lost 0",
    "display-found 0",
  ]);
  expect(events[1].remedy).toMatch(/cable and its power/);
});

test("what detection finds, and loses, is said in the words of a configuration", async () => {
  const { session, after, findings } = diagnosed({ pos: { baud: "auto", dialect: "auto" } });
  Object.assign(findings.line, { baud: 19_200, format: Format.SevenEven, isInverted: true });
  after(1);
  Object.assign(findings, { dialect: 0, isUtf8: true });
  after(1);
  findings.line.baud = 0;
  after(1);
  expect(ofKind(await session.log(), "setting").map(({ text }) => text)).toEqual([
    "The adapter reads the till at 19200 baud, 7E1, inverted.",
    expect.stringMatching(/^The adapter reads the till as `dialect: [a-z]\S+`, in UTF-8\.$/),
    "The till has changed its line settings, so the adapter measures them again.",
  ]);
});

test("a till on another line than the fixed one is logged once, with the settings that fit it", async () => {
  const { session, after, findings } = diagnosed({});
  findings.line.baud = 9600;
  Object.assign(findings.measured, { baud: 2400, format: Format.SevenOdd });
  for (let n = 0; n < 3; n++) {
    findings.measurements++;
    after(1);
  }
  expect(ofKind(await session.log(), "wrong-line")).toMatchObject([
    { remedy: "Under `pos`, set `baud: 2400`, `parity: odd` and `dataBits: 7`, or `baud: auto`." },
  ]);
});

test("a board without a log says which have one", async () => {
  await expect(diagnosed({ board: "espruino-pico" }).session.log()).rejects.toThrow(/keeps no log.*rp2040/);
});

test("ages", () => {
  expect([59, 60, 3599, 3660, 90_000].map(describeAge)).toEqual([
    "59 s",
    "1 min",
    "59 min",
    "1 h 1 min",
    "1 d 1 h",
  ]);
});
