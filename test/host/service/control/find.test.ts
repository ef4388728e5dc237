import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findService } from "../../../../host/service/control/find";
import { lane, listWith, priceChecker, served } from "../running";

const usb =
  (...paths) =>
  async () =>
    paths;
const typeOf = async (service) => service && (await service.status()).displays[0].type;

test("a service is found by its port, its file or its URL, and is never guessed at", async () => {
  expect(await findService(undefined, usb())).toBeUndefined();
  const first = await lane({ http: { port: 0 } }, { type: "cdp" });
  writeFileSync(`${process.env.POLEBRIDGE_RUNTIME_DIRECTORY}/killed.sock`, "");
  expect(await typeOf(await findService(undefined, usb()))).toBe("cdp");
  expect(await findService(undefined, usb("/dev/an-adapter"))).toBeUndefined();
  const second = await lane({}, { type: "mcrs232a" });
  await expect(findService(undefined, usb())).rejects.toThrow(/Several services/);
  const types = [];
  for (const name of [second.wire.path, first.file("lane.yaml"), first.url(), "/dev/another"])
    types.push(await typeOf(await findService(name, usb())));
  expect(types).toEqual(["mcrs232a", "cdp", "cdp", undefined]);
  expect(await typeOf(await findService(undefined, usb(second.wire.path)))).toBe("mcrs232a");
  await first.stop();
  await expect(findService(first.file("lane.yaml"), usb())).rejects.toThrow(/No service .*lane.yaml/);
});

test.each([
  ["COM3", "com3"],
  ["/dev/tty.usbserial-A1", "/dev/cu.usbserial-A1"],
])("a service on %s is found as %s", async (port, name) => {
  const wire = { drivers: { binding: { open: () => Promise.reject(new Error("not found")) } }, path: port };
  await served([], { displays: [{ type: "cdp", port }] }, { wires: [wire], wait: true });
  expect(await typeOf(await findService(name, usb()))).toBe("cdp");
});

test("lists and settings are pushed over the socket, and not over HTTP", async () => {
  const { file, charges, shows, url } = await priceChecker({ http: { port: 0 } });
  const [local, remote] = await Promise.all([undefined, url()].map((name) => findService(name, usb())));
  await local.change({ idle: { messages: ["Hello"] } });
  await shows("Hello", "");
  await expect(local.change({ display: { baud: 300 } })).rejects.toMatchObject({ code: "BAD_USAGE" });
  await expect(local.replaceCatalog(file("bad.csv", listWith('"dear')))).rejects.toMatchObject({
    code: "BAD_DATA",
  });
  const summaries = [];
  await local.replaceCatalog(file("new.csv", listWith("4.00")), {
    onCatalog: (text) => summaries.push(text),
  });
  expect(summaries).toEqual([expect.stringMatching(/new.csv.*Water/)]);
  await expect(remote.replaceCatalog(file("prices.csv"))).rejects.toThrow(/takes only text/);
  await charges("4.00");
});

test("a push asks before it halves the list, and --allow-shrink overrides the setting that refuses", async () => {
  const list = `${listWith("1.25")}A1,Tea,1.00\nA2,Cake,2.00\n`;
  const asking = await priceChecker({}, { list });
  const refusing = await priceChecker({ catalog: { file: "prices.csv", shrink: "refuse" } }, { list });
  const push = async ({ file }, options) =>
    (await findService(file("lane.yaml"), usb())).replaceCatalog(file("new.csv", listWith("2.00")), options);
  const answering = (answer) => ({
    confirmShrink: async (loss) => (expect(loss).toMatch(/lacks 2 of the 4/), answer),
  });

  await expect(push(asking, answering(false))).rejects.toThrow(/old price list stays/);
  expect(asking.service.lane.status).toMatchObject({ ok: true, prices: { products: 4 } });
  await push(asking, answering(true));
  await expect(push(refusing, answering(true))).rejects.toThrow(/--allow-shrink/);
  await push(refusing, { allowShrink: true });
  for (const { service } of [asking, refusing])
    expect(service.lane.status).toMatchObject({ ok: true, prices: { products: 2 } });
});
