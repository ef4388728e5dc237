import { SimulatedLink } from "../../support/simulated-link";

/** The emulated board's USB console, as `flash`, `push` and `status` use a real one. */
export function consoleOf(board) {
  const link = new SimulatedLink(board.type, (us) => {
    board.run(us);
    link.print(board.consoleOutput);
    board.consoleOutput = "";
  });
  return link;
}
