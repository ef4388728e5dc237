// show, send, probe, selftest and emulate, as processes on pseudo-terminals.
import { describe, expect, onTestFinished, test } from "vitest";
import { Port } from "../../../../host/devices/serial/port";
import { polebridge, scratch, start } from "../../../support/cli";
import { cable, hasSocat } from "../../../support/pty";
import { bytes } from "../../../support/traffic";
import { displayOn, eventually } from "../../devices/direct/wired";

async function plugged(type) {
  const { near, far } = await cable();
  return { near, display: await displayOn(far, { type }), options: ["--port", near, "--display", type] };
}

test("send lists a display's commands, and prints bytes without a port", async () => {
  const [help, dry] = await Promise.all([
    polebridge(["send", "--display", "bd202", "--help"]),
    polebridge(["send", "--display", "cd109", "--dry-run", "number", "-1.5"]),
  ]);
  expect(help.stdout).toMatch(/save <layer 1-3>\n +S: stores/);
  expect(dry).toMatchObject({ status: 0, stdout: "1B 51 41 2D 31 2E 35 0D\n" });
});

test("show tells a wrong call from a missing port", async () => {
  const show = (...more) => polebridge(["show", "--display", "cdp", "--port", scratch()("none"), ...more]);
  const [missing, tooLong, dashed] = await Promise.all([show("Hi"), show(..."abcde"), show("-10% OFF")]);
  expect(dashed).toMatchObject({ status: 2, stderr: expect.stringContaining("Put -- before") });
  expect(missing).toMatchObject({ status: 1, stderr: expect.stringContaining("no such port") });
  expect(tooLong).toMatchObject({ status: 2, stderr: expect.stringContaining("Use less text") });
});

test("show says why a display of digits gets no amount", async () => {
  const show = (...lines) =>
    polebridge(["show", "--display", "cd109", "--port", scratch()("none"), ...lines]);
  const [unclear, clear] = await Promise.all([show("Cash 20.00", "Balance 7.50"), show("Total 3.50")]);
  expect(unclear.stderr).toMatch(/^warning: .*shows none for this text: "7.50"/);
  expect(clear.stderr).not.toContain("warning");
});

describe.skipIf(!hasSocat)("on a pseudo-terminal", () => {
  test("show takes arguments, and probe finds the display", async () => {
    const { near, display, options } = await plugged("bd202");
    const slow = ["--set", "ackTimeoutMs=2000"];
    expect(await polebridge(["show", ...options, ...slow, "--", "Café", "-3.50 €"])).toMatchObject({
      status: 0,
      stderr: "",
    });
    await eventually(() => expect(display.rows()).toEqual(["Café", "-3.50 €"]));
    expect(display.forbidden).toEqual([]);
    expect((await polebridge(["probe", "--port", near])).stdout).toBe("bd202 20x2 at 9600 baud\n");
  });

  test("show reads standard input", async () => {
    const { display, options } = await plugged("horter");
    expect(await polebridge(["show", ...options], { input: "one\r\ntwo\r\n" })).toMatchObject({ status: 0 });
    await eventually(() => expect(display.rows()).toEqual(["one", "two"]));
    expect(display.forbidden).toEqual([]);
  });

  test("show fails when a BD-202 does not answer", async () => {
    const { near } = await cable();
    const { status, stderr } = await polebridge(["show", "--port", near, "--display", "bd202", "Hi"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: The BD-202 on .* does not answer at 9600 baud\. Check [^\n]*\n$/);
  });

  test("selftest asks at each step, and names the setting for each no", async () => {
    const { display, options } = await plugged("cd109");
    const { status, stdout, stderr } = await polebridge(["selftest", ...options], {
      input: "y\nwhat\nn\ny\ny\nyes\n",
    });
    expect(stdout).toContain("5 of 5: The clock\nYou should see: The time 12:34.");
    expect(stderr).toMatch(/\.\n {2}Lamps: Set `lampDigits: binary`\.\n$/);
    expect(status).toBe(1);
    await eventually(() => expect(display.rows()[0]).toMatch(/^12:3\d$/));
  });

  test("emulate answers a till, draws its screen and tells what is forbidden", async () => {
    const { near, far } = await cable();
    const emulate = start(["emulate", "--as", "bd202", "--port", far, "--json"]);
    await eventually(() => expect(emulate.stdout()).toContain("screen"));
    const till = await Port.open(near, { baud: 9600 });
    onTestFinished(() => till.close());
    await till.write(bytes("<04 01>P<45 17>Hello<04 01>P<70 17>"));
    expect(await till.read((input) => (input.length >= 2 ? 2 : 0), 60_000)).toEqual(bytes("<06 15>"));
    emulate.child.kill("SIGINT");
    const { status, stdout } = await emulate.done;
    const reports = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(reports).toContainEqual({ forbidden: "04 01 50 70 17: argument 70 is outside 31 to 58" });
    expect(reports.findLast(({ screen }) => screen).screen[1].trim()).toBe("Hello");
    expect(status).toBe(1);
  });
});
