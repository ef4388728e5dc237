import { expect, test } from "vitest";
import { describeStatus } from "../../../host/cli/status-text";
import { findingPico } from "../../support/finding-pico";
import { saleScreen, tillBytes } from "../../support/tills";
import { bytes } from "../../support/traffic";

const AUTO = { dialect: "auto", baud: "auto" };
const NVIC_ISER = 0xe000e100;
const NVIC_ICER = 0xe000e180;
const WORKER_BIT = 1 << 26;

test("finds line and dialect from the first screen, keeps them, and follows a change", async () => {
  const pico = await findingPico(AUTO);
  const { board, line } = pico;
  expect((await pico.status()).found).toMatchObject({
    searching: true,
    text: expect.stringContaining("baud rate and dialect"),
  });

  const first = { baud: 38_400, dataBits: 7, parity: "even" };
  const { erases } = board.flash;
  for (const n of [1, 2, 3]) expect(pico.sell("aedex", n, first).screen).toEqual(saleScreen(n));
  const status = await pico.status();
  expect(describeStatus(status).join("\n")).toContain(
    "`pos: { dialect: aedex, baud: 38400, parity: even, dataBits: 7 }`",
  );
  expect([board.flash.erases - erases, status.faults.lineErrors, status.faults.overflows]).toEqual([1, 0, 0]);

  board.powerCycle();
  board.until(() => board.usb.device);
  board.run(600_000);
  expect((await pico.status()).found).toMatchObject({ dialect: "aedex", ...first });
  const { screen, latencyUs } = pico.sell("aedex", 4, first);
  expect([screen, board.flash.erases - erases]).toEqual([saleScreen(4), 1]);
  expect(latencyUs).toBeLessThan(6500);

  const second = { baud: 115_200, parity: "odd" };
  line.connect(0, 1, { isInverted: true });
  board.run(100_000);
  expect(pico.sell("bd202", 5, second).screen).toEqual(saleScreen(5));
  expect(line.sent.at(-1)).toMatchObject({ byte: 6, parity: "odd", baud: expect.closeTo(115_200, -3) });
  expect((await pico.status()).found).toMatchObject({ dialect: "bd202", ...second, inverted: true });
});

test("loses nothing of a line that is saturated from the first byte on", async () => {
  const pico = await findingPico(AUTO);
  const screens = Array.from({ length: 40 }, (_, n) => tillBytes("logic-controls", saleScreen(n)));
  const clock = bytes("<10 00>Open");
  const { screen } = pico.send(Buffer.concat([...screens, clock]), { baud: 115_200 }, 300_000);
  expect(screen).toEqual([`Open${saleScreen(39)[0].slice(4)}`, saleScreen(39)[1]]);
  expect(Object.values((await pico.status()).faults)).toEqual([0, 0, 0, 0, 0]);
});

test("a fixed line stays fixed, and the adapter says what the till sends", async () => {
  const pico = await findingPico({});
  for (const [setting, name] of [
    [{ baud: 19_200, parity: "none", dataBits: 8 }, "19200 baud, 8N1"],
    [{ baud: 9600, parity: "odd", dataBits: 8 }, "9600 baud, 8O1"],
    [{ baud: 9600, parity: "even", dataBits: 7 }, "9600 baud, 7E1"],
  ]) {
    for (const n of [1, 2, 3]) expect(pico.sell("escpos", n, setting).screen).not.toEqual(saleScreen(n));
    const { found, faults } = await pico.status();
    expect(found).toMatchObject({
      ...setting,
      differs: true,
      text: expect.stringContaining(`The till sends ${name}`),
    });
    // A damaged byte is a line error, and no overflow.
    expect([faults.lineErrors > 0, faults.overflows]).toEqual([true, 0]);
    expect(pico.sell("escpos", 4, { baud: 9600 }).screen).toEqual(saleScreen(4));
    expect((await pico.status()).found.differs).toBeUndefined();
  }
});

test("a ring that fills up is an overflow, and no line error", async () => {
  const { board, sell, send, status } = await findingPico(AUTO);
  sell("escpos", 1, { baud: 115_200 });
  board.run(300_000);
  board.chip.write(NVIC_ICER, 4, WORKER_BIT);
  send(
    Buffer.concat(Array.from({ length: 23 }, (_, n) => tillBytes("escpos", saleScreen(n)))),
    { baud: 115_200 },
    0,
  );
  board.chip.write(NVIC_ISER, 4, WORKER_BIT);
  board.run(200_000);
  expect((await status()).faults).toMatchObject({ overflows: 1, lineErrors: 0 });
  expect(sell("escpos", 30, { baud: 115_200 }).screen).toEqual(saleScreen(30));
});
