// What a host may do through the console while the adapter runs. None of it may disturb the adapter.
import { EspruinoDevice } from "../../../host/devices/adapter/espruino-device";
import { LinkClient, numberBytes } from "../../../host/devices/adapter/link-client";
import { readStatus } from "../../../host/devices/adapter/status";
import { Rp2040Device } from "../../../host/devices/rp2040/device";
import { manifestOf } from "../../../host/toolchain/images/manifest";
import { Request } from "../../../shared/bridge/link/codec";
import { PicoLink } from "../../support/pico";
import { consoleOf } from "./console";

/** Takes the pushed text, so that the displays that are measured keep the till's. */
export const HOST_DISPLAY = { type: "horter", i2c: 0x6e, shows: "host" };

const BUSY_SECOND =
  "for (var end = getTime() + 1, text; getTime() < end; ) text = JSON.stringify(process.memory());";

/** The requests of `status`, `monitor` and `push` of text, and on Espruino a second of JavaScript, in turn until `endUs`. */
export async function keepHostAtWork({ board, configuration }, endUs) {
  const device = await (board.pico
    ? Rp2040Device.greet(new PicoLink(board.pico))
    : EspruinoDevice.greet(consoleOf(board)));
  const link = new LinkClient(device);
  const pushedTo = configuration.displays.length - 1;
  const tasks = [
    () => readStatus(device, link, manifestOf(configuration)),
    () => link.request(Request.Screen, [0]),
    (n) => link.request(Request.Text, [pushedTo, ...numberBytes(0), ...Buffer.from(`Text ${n}`.padEnd(40))]),
  ];
  for (let n = 0; board.clock.micros < endUs; n++)
    if (n % 30 === 15 && !board.pico) board.evaluate(BUSY_SECOND);
    else await tasks[n % tasks.length](n);
}
