// The model of a Raspberry Pi Pico with a CDP, on whose first port a till may send with any setting.
import { openSession } from "../../host/devices/adapter/open-session";
import { picoAdapter, PicoLink } from "./pico";
import { saleScreen, tillBytes } from "./tills";

export async function findingPico(pos, display = {}) {
  const wiring = await picoAdapter({ pos, displays: [{ type: "cdp", ...display }] });
  const {
    board,
    lines: [line],
  } = wiring;
  let paintedUs;
  line.onSent = (sent) => line.sent.push(sent);
  wiring.fromBoard[1].listeners.push((_, startUs) => (paintedUs ??= startUs));
  const look = () => wiring.cabledDisplays[0].look(wiring.nowUs).screen;
  /** Gives what the display shows afterwards, and how long after the till's last byte its own first began. */
  const send = (bytes, { baud, ...framing }, restUs = 200_000) => {
    const endUs = line.receive(bytes, baud, framing);
    board.run(endUs - board.nowUs);
    paintedUs = undefined;
    board.run(restUs);
    return { screen: look(), latencyUs: paintedUs - endUs };
  };
  return {
    wiring,
    board,
    line,
    look,
    send,
    sell: (dialect, n, setting) => send(tillBytes(dialect, saleScreen(n)), setting),
    status: async () => (await openSession(new PicoLink(board))).status(),
  };
}
