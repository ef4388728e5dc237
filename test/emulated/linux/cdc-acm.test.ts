// A USB host that we did not write: Linux's own hub and cdc_acm drivers, on the firmware in the model.
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { Direction, Result } from "../../../firmware/rp2040/resident/link/protocol";
import { appearances, settle } from "../../../host/simulation/simulation";
import { decodeLinkFrame, GREETING } from "../../../host/toolchain/rp2040/frames";
import { picoAdapter } from "../../support/pico";
import { runInBackground } from "../../support/served-pico";
import { saleScreen, tillBytes } from "../../support/tills";
import { canBootLinux, runInLinux } from "./guest";
import { serveUsbIp } from "./usbip";

const VERSION_QUERY = Buffer.from([0x1b, 0x56]);

/** `ask` writes a file to a port, and shows in hexadecimal what comes back until two seconds pass in silence. */
const SCRIPT = `
for i in $(seq 600); do [ -e /dev/ttyACM1 ] && break; sleep 0.1; done
for port in /sys/class/tty/ttyACM*; do
  echo "bound: $(basename $port) $(basename $(readlink $port/device/driver)) $(cat $port/device/interface)"
done
ask() {
  exec 3<>$1
  stty -F $1 raw -echo min 0 time 20 $3
  cat $2 >&3
  echo "answer: $(cat <&3 | xxd -p -c 256)"
  exec 3>&-
}
ask /dev/ttyACM0 /first-sale 1200
ask /dev/ttyACM1 /greeting 115200
ask /dev/ttyACM0 /many-sales 9600
dmesg | grep -i -e "usb 1-1" -e cdc_acm
`;

test.skipIf(!canBootLinux)(
  "cdc_acm binds both ports, the first reaches the display, and the last answers as the link",
  async () => {
    const wiring = await picoAdapter(
      { pos: { dialect: "cdp", port: "usb" }, displays: [{ type: "cdp" }] },
      { usb: false },
    );
    const server = createServer((socket) =>
      serveUsbIp(
        wiring.board.usb,
        socket.setNoDelay().on("error", () => {}),
      ),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    runInBackground(wiring.board);
    const sales = (count) =>
      Buffer.concat([
        ...Array.from({ length: count }, (_, n) => tillBytes("cdp", saleScreen(n))),
        VERSION_QUERY,
      ]);

    const shown = await runInLinux(server.address().port, SCRIPT, {
      "first-sale": sales(1),
      "many-sales": sales(200),
      greeting: GREETING,
    });

    expect(shown.match(/^bound: .*/gm), shown).toEqual([
      "bound: ttyACM0 cdc_acm polebridge till",
      "bound: ttyACM1 cdc_acm polebridge link",
    ]);
    expect(shown).not.toMatch(/error|fail|invalid|unable|malformed/i);
    const [version, identity, versionAgain] = [...shown.matchAll(/^answer: (\w*)/gm)].map(([, hex]) =>
      Buffer.from(hex, "hex"),
    );
    expect([version, versionAgain].map((bytes) => bytes.toString("latin1", 0, 3))).toEqual(["CDP", "CDP"]);
    expect(decodeLinkFrame(identity.subarray(1, -1))).toMatchObject({
      direction: Direction.Answer,
      code: Result.Done,
    });
    settle(wiring, wiring.nowUs);
    expect([appearances(wiring)[0].screen, wiring.board.restarts]).toEqual([saleScreen(199), 0]);
  },
  600_000,
);
