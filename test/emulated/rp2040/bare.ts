// The board `rp2040` on the strict model, in the shape in which measures.ts takes Espruino's.
import { PicoWiring } from "../../../host/simulation/pico-wiring";
import { coldStart, flashAfterDrop, uf2For } from "../../support/pico";
import { Profile } from "./profile";

function profileOf({ chip: { processor }, clock }) {
  const profile = new Profile();
  const { nvic } = processor;
  for (const name of ["activate", "deactivate"]) {
    const change = nvic[name].bind(nvic);
    nvic[name] = (exception) => {
      change(exception);
      profile.change(processor.runningException, clock.micros);
    };
  }
  return profile;
}

/** Powers the board on, and runs until it has started. `log` holds all that the displays were sent since power-on. */
export async function bootBare(configuration, { usb }) {
  const board = coldStart({
    flash: flashAfterDrop((await uf2For(configuration)).uf2),
    usb: usb && "windows",
  });
  const wiring = new PicoWiring(configuration, board);
  const simulation = {
    board: { pico: board, clock: board.clock, uart: wiring.lines, profile: profileOf(board) },
    configuration,
    cabledDisplays: wiring.cabledDisplays,
    log: [],
    repliesUs: [],
    onOutput: () => {},
    get nowUs() {
      return board.nowUs;
    },
    run: (forUs) => board.run(forUs),
    send(role, bytes, notBeforeUs = 0) {
      const wire = wiring.toBoard[wiring.portOf(role)];
      wire.send(bytes, Math.max(notBeforeUs, board.nowUs));
      return wire.freeUs;
    },
  };
  const record = (entry) => {
    simulation.log.push(entry);
    simulation.onOutput(entry);
  };
  const serialDisplays = wiring.cabledDisplays.filter(({ display }) => display.address === undefined);
  configuration.ports.forEach(({ role }, port) => {
    if (role !== "display") return;
    const cabled = serialDisplays.shift();
    wiring.fromBoard[port].listeners.push((byte, startUs, endUs) =>
      record({ cabled, bytes: [byte], startUs, endUs }),
    );
    wiring.toBoard[port].listeners.push((_byte, _startUs, endUs) => simulation.repliesUs.push(endUs));
  });
  wiring.transferListeners.push(({ address, bytes, acknowledged, startUs }, endUs) => {
    if (acknowledged) record({ cabled: wiring.displayAt(address), bytes, startUs, endUs });
  });
  wiring.awaitStart();
  board.run(300_000);
  return simulation;
}
