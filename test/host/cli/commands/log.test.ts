// `log` and `monitor` through a running service. test/firmware/rp2040/signs.test.ts has them on a board.
import { expect, test } from "vitest";
import { polebridge } from "../../../support/cli";
import { row, tillBytes } from "../../../support/tills";
import { eventually, wired } from "../../devices/direct/wired";
import { lane } from "../../service/running";

test("a withheld amount is blank in monitor, and log says what would settle it", async () => {
  const { ports, file, wire, service } = await lane({}, { type: "cd109", roles: ["pos"] });
  const call = (...args) => polebridge([...args, "--port", file("lane.yaml")]);
  const { session } = service.lane.requireConnection();
  ports.pos.emitData(tillBytes("escpos", [row("Tea"), row("Total", "12.50")]));
  await eventually(() => expect(wire.look().lamps.label).toBe("total"));
  expect(await session.glass()).toMatchObject([{ screen: ["     12.50"], lamps: { label: "total" } }]);

  ports.pos.emitData(tillBytes("escpos", [row("Cash", "20.00"), row("Balance", "7.50")]));
  await eventually(() => expect(wire.look().screen[0].trim()).toBe(""));
  await session.change({ brightness: 4 });
  const [monitor, log] = await Promise.all([call("monitor", "--seconds", "1"), call("log")]);
  expect(monitor).toMatchObject({ status: 0, stdout: expect.stringContaining("the amount is withheld") });
  expect(monitor.stdout).not.toMatch(/7\.50|20\.00|Balance/);
  expect(log).toMatchObject({ status: 0, stderr: "" });
  expect(log.stdout).toMatch(/^ *\d+ s ago {2}The service started/);
  expect(log.stdout).toMatch(
    /s ago .*withheld[^]*│Balance +7\.50│[^]*amounts: \{ labels: \{ change: \[ Balance \] \} \} +# Show 7\.50/,
  );
  expect(log.stdout).toMatch(/loaded new settings\.\n$/);
});

test("a display whose port is gone shows nothing that is known, and is logged as lost and found", async () => {
  const wire = Object.assign(wired({ type: "cdp" }), { plugged: false });
  const { call, service } = await lane({ http: { port: 0 } }, { wire, wait: true });
  const kinds = async () =>
    (await service.lane.requireConnection().session.log()).events.map(({ kind }) => kind);
  expect((await call("GET", "/glass")).body.displays).toMatchObject([
    { unknown: true, note: expect.stringContaining("no such port") },
  ]);
  await eventually(async () => expect(await kinds()).toEqual(["restart", "display-lost"]));
  wire.plugged = true;
  await eventually(async () => expect(await kinds()).toEqual(["restart", "display-lost", "display-found"]));
  expect((await call("GET", "/glass")).body.displays).toEqual([{ screen: [row(""), row("")] }]);
  // The log holds the till's text and the lane's settings, which only the service's own user may read.
  expect((await call("GET", "/log")).status).toBe(404);
});
