// The signs, the LED and the log, from the bytes of the UF2 on the model of a Raspberry Pi Pico.
import { expect, test } from "vitest";
import { configure } from "../../../host/config/load";
import { greet } from "../../../host/devices/adapter/connect";
import { install } from "../../../host/devices/adapter/install";
import { openSession } from "../../../host/devices/adapter/open-session";
import { virtualDisplayOf } from "../../../host/simulation/cabled-display";
import { RELEASE } from "../../../host/support/package-root";
import { buildRp2040Uf2 } from "../../../host/toolchain/rp2040/index";
import { boot, PicoLink } from "../../support/pico";
import { row, tillBytes } from "../../support/tills";

const SECOND = 1_000_000;
const SALE = [row("Tea"), row("Total", "5.00")];

async function start(settings) {
  const configuration = configure({ board: "rp2040", pos: {}, ...settings });
  const board = boot(await buildRp2040Uf2(configuration, { catalog: "" }));
  const display = virtualDisplayOf(configuration.displays[0]);
  let taken = 0;
  const after = (seconds) => {
    board.run(seconds * SECOND);
    for (const { byte, startUs, endUs } of board.uart[1].sent.slice(taken))
      display.receive(byte, startUs, endUs);
    taken = board.uart[1].sent.length;
    return display.appearance().screen.join(" ").replace(/ +/g, " ").trim();
  };
  const send = (rows, baud = 9600) => (board.uart[0].receive(tillBytes("escpos", rows), baud), after(1));
  /** Over one cycle of three seconds: how often the LED lights, or "lit". */
  const flashes = () => {
    const from = board.led.length;
    board.run(3 * SECOND);
    const changes = board.led.slice(from);
    return changes.length === 0 && board.led.at(-1)?.level
      ? "lit"
      : changes.filter(({ level }) => level).length;
  };
  return { board, after, send, flashes };
}

test("a new adapter says that it waits, names a wrong line, and stays quiet once it has worked", async () => {
  const { board, after, send, flashes } = await start({ displays: [{ type: "cdp" }] });
  expect([after(0.5), flashes(), after(2)]).toEqual([
    `polebridge ${RELEASE} Till 9600 8N1 escpos`,
    1,
    "No data from till",
  ]);
  expect([send(SALE, 19_200), flashes()]).toEqual(["Till sends 19200 baud", 2]);

  const erases = board.flash.erases;
  expect([send(SALE), flashes(), send(SALE)]).toEqual(["Tea Total 5.00", "lit", "Tea Total 5.00"]);
  board.powerCycle();
  expect([after(1), after(5), flashes(), send(SALE)]).toEqual([
    expect.stringContaining("polebridge"),
    "",
    1,
    "Tea Total 5.00",
  ]);
  expect(board.flash.erases - erases).toBe(1);
});

test("a display of digits gets its lamp test, and the link gives its glass and the log", async () => {
  const { board, after, send } = await start({ displays: [{ type: "cd109" }] });
  const session = await openSession(new PicoLink(board));
  expect([after(1), send(SALE)]).toEqual(["---------", "5.00"]);
  expect(await session.glass()).toMatchObject([{ screen: ["      5.00"], lamps: { label: "total" } }]);
  const withheld = [row("Cash", "20.00"), row("Balance", "7.50")];
  expect(send(withheld)).toBe("");
  expect(await session.glass()).toMatchObject([{ screen: [" ".repeat(9)], lamps: { label: "none" } }]);
  await session.change({ brightness: 3 });
  after(2);
  expect((await session.log()).events).toMatchObject([
    { text: "The adapter started after power-on.", ageSeconds: 5 },
    { kind: "till-heard" },
    {
      kind: "withheld",
      rows: withheld,
      ageSeconds: 3,
      proposals: [{ value: "Balance" }, { value: "Balance" }],
    },
    { text: "The adapter loaded new settings." },
  ]);
  expect(board.flash.erases).toBeLessThanOrEqual(2);
});

test("new firmware with `signs: false` leaves the display blank and the LED dark, and still has its log", async () => {
  const displays = [{ type: "cdp" }];
  const { board, after, send } = await start({ displays });
  send(SALE);
  const link = new PicoLink(board);
  await install(
    link,
    await greet(link),
    configure({ board: "rp2040", signs: false, pos: {}, displays }),
    "",
    {},
  );
  const [changes, erases] = [board.led.length, board.flash.erases];
  expect([after(1), send(SALE)]).toEqual(["", "Tea Total 5.00"]);
  expect([board.led.at(-1).level, board.led.length, board.flash.erases]).toEqual([false, changes, erases]);
  expect((await (await openSession(link)).log()).events).toMatchObject([
    { text: "The adapter restarted with new firmware." },
    { kind: "till-heard" },
  ]);
});
