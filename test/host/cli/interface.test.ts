// The interface that other programs rely on.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SUMMARIES } from "../../../host/cli/summaries";
import { polebridge, scratch } from "../../support/cli";
import { decodeI2c, decodeUart, hasSigrok } from "../../support/sigrok";
import { row } from "../../support/tills";
import { bytes, traffic, trafficPath } from "../../support/traffic";

const CHECKOUT = "lcdproc-escpos-checkout";
const TRANSLATE = ["translate", "--from", "escpos", "--to"];

test("translate writes the display's bytes, or its frames and screen", async () => {
  const input = bytes("<0C>Total 5.00");
  const raw = await polebridge([...TRANSLATE, "horter", "-"], { input });
  const { frames, screen } = JSON.parse(
    (await polebridge([...TRANSLATE, "horter", "--size", "16x2", "--json", "-"], { input })).stdout,
  );
  expect(raw).toMatchObject({
    status: 0,
    stdout: "\\DI:ON\\BL:ON\\CR:OFF\\CLR;\\CLR;Total 5.00",
    stderr: "",
  });
  expect([frames.map(({ step }) => step), frames.map(({ hex }) => hex).join("")]).toEqual([
    [-1, 0],
    raw.bytes.toString("hex"),
  ]);
  expect(frames[1].endUs - frames[1].startUs).toBeCloseTo(15 * 1041.67, -1);
  expect(screen).toEqual([row("Total 5.00", "", 16), row("", "", 16)]);
});

test("simulate draws each step of a sale, or writes the last screens", async () => {
  const call = ["simulate", "examples/bridge.yaml", "--traffic", trafficPath(CHECKOUT)];
  const { steps } = traffic(CHECKOUT);
  // The first step only resets the display, so the start-up screen stays.
  expect((await polebridge(call)).stdout.match(/(?<=│).*(?=│)/g)).toEqual([
    expect.stringContaining("polebridge"),
    expect.stringContaining("9600"),
    ...steps.slice(1).flatMap(({ screen }) => screen),
  ]);
  expect(JSON.parse((await polebridge([...call, "--json"])).stdout)).toMatchObject({
    displays: [{ screen: steps.at(-1).screen }],
  });
});

test("simulate takes scans in order, with the catalogue beside the configuration", async () => {
  const file = scratch();
  file("prices.csv", "code,name,price\n4006381333931,Pen,1.29\n96385074,Water,0.45\n");
  const path = file(
    "shop.yaml",
    "board: espruino-pico\nscanner: { baud: 9600 }\ncatalog: prices.csv\ndisplays: [{ type: cdp }]\n",
  );
  const { stdout } = await polebridge([
    "simulate",
    path,
    "--scan",
    "96385074",
    "--scan",
    "4006381333931",
    "--json",
  ]);
  expect(JSON.parse(stdout).displays[0].screen).toEqual([row("Pen"), row("Price", "1.29")]);
});

test.each([
  ["espruino-pico", "USB"],
  ["espruino-rp2040", "USB"],
  ["espruino-esp32", "Serial1"],
])("build for %s writes ASCII that first forces the console to %s", async (board, port) => {
  const file = scratch();
  const path = file(
    "till.yaml",
    `board: ${board}\npos:\nidle: { messages: ["Grüße \\"*/\\nreset()"] }\ndisplays: [{ type: bd202 }]\n`,
  );
  expect((await polebridge(["build", path, "--out", file("new/till.js")])).status).toBe(0);
  const firmware = readFileSync(file("new/till.js"), "latin1");
  expect(firmware).toMatch(new RegExp(`^E.setConsole\\("${port}",{force:true}\\);//[ -~]+\\n[ -~]+\\n$`));
  expect(firmware.split("\n")[1]).not.toContain("reset()");
});

test.each([
  [["traslate"], 2, /Did you mean translate/],
  [[...TRANSLATE, "horte", "-"], 2, /Did you mean horter/],
  [[...TRANSLATE, "cdp", "--size", "40x2", "-"], 2, /size cannot be 40x2 for cdp/],
  [[...TRANSLATE, "cdp", "absent.bin"], 2, /absent.bin: there is no such file/],
  [[...TRANSLATE, "cdp", "tsconfig.json"], 1, /steps is missing/],
  [[...TRANSLATE, "cdp", "package.json"], 1, /version must be 1. Is this a traffic file/],
  [["simulate", "examples/bridge.yaml", "--scan", "1"], 2, /needs a scanner/],
  [["build", "examples/bridge.yaml"], 2, /--out/],
  [["build", "LICENSE", "--out", "x"], 2, /LICENSE:\d+: /],
  [["push", "--port", "/absent/port"], 2, /nothing to push/],
  [["status", "--port", "/absent/port"], 1, /no such port.*polebridge ports/],
])("%j ends with %i and no stack trace", async (args, status, message) => {
  const result = await polebridge(args);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test.each(Object.keys(SUMMARIES))("%s has help with an example", async (name) => {
  expect(await polebridge([name, "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Examples:\n  polebridge ${name}`),
  });
});

describe.skipIf(!hasSigrok)("sigrok reads from a VCD what was sent", () => {
  const sent = traffic(CHECKOUT).steps.flatMap((step) => [...step.bytes]);

  test("by translate", async () => {
    const vcd = scratch()("wires.vcd");
    const { bytes: output } = await polebridge([
      ...TRANSLATE,
      "mcrs232a",
      "--vcd",
      vcd,
      trafficPath(CHECKOUT),
    ]);
    const decode = async (name) => [...(await decodeUart(readFileSync(vcd, "utf8"), { name, baud: 9600 }))];
    expect([await decode("pos_rx"), await decode("display0_tx")]).toEqual([sent, [...output]]);
  });

  test("by simulate, on I2C", async () => {
    const vcd = scratch()("wires.vcd");
    // `translate` has no start-up screen.
    const path = scratch()("till.yaml", `${readFileSync("examples/bridge.yaml", "utf8")}signs: false\n`);
    await polebridge(["simulate", path, "--traffic", trafficPath(CHECKOUT), "--vcd", vcd]);
    const { frames } = JSON.parse(
      (await polebridge([...TRANSLATE, "horter", "--set", "i2c=0x60", "--json", trafficPath(CHECKOUT)]))
        .stdout,
    );
    expect(await decodeI2c(readFileSync(vcd, "utf8"), "i2c")).toEqual(
      frames.map(({ hex }) => ({ address: 0x30, acknowledged: true, bytes: [...Buffer.from(hex, "hex")] })),
    );
  });
});
