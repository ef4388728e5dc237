// Two adapters that differ in firmware, settings and prices, and ways to see which of them a board runs.
import { Command, IdentityField } from "../../../../firmware/rp2040/resident/link/protocol";
import { configure } from "../../../../host/config/load";
import { ResidentClient } from "../../../../host/devices/rp2040/resident-client";
import { appearances, settle } from "../../../../host/simulation/simulation";
import { decodeImageList } from "../../../../host/toolchain/rp2040/slots";
import { scratch } from "../../../support/cli";
import { PicoLink } from "../../../support/pico";

const PEN = "4006381333931";

/** Long enough to take two sectors. */
export function priceFile(price) {
  const others = Array.from({ length: 200 }, (_, n) => `ITEM${1000 + n},Product number ${n},${n + 1}.00`);
  return scratch()("prices.csv", ["code,name,price", `${PEN},Pen,${price}`, ...others, ""].join("\n"));
}

/** The new one has its scanner on other pins, which takes other firmware. */
export function checker(age) {
  const isOld = age === "old";
  return configure({
    board: "rp2040",
    signs: false,
    scanner: isOld ? {} : { tx: "GP12", rx: "GP13" },
    catalog: priceFile(isOld ? "1.29" : "2.49"),
    idle: { messages: [`The ${age} shop`] },
    displays: [{ type: "cdp" }],
  });
}

export function shown(wiring) {
  return appearances(wiring)[0].screen.join(" ").replace(/\s+/g, " ").trim();
}

export function scanPen(wiring) {
  settle(wiring, wiring.send("scanner", Buffer.from(`${PEN}\r`)));
  return shown(wiring);
}

/** What the resident part says of itself. It runs only images whose CRC it has checked. */
export async function stateOf(board) {
  const identity = await new ResidentClient(new PicoLink(board)).request(Command.Identify);
  return {
    adapter: identity.readUInt32LE(IdentityField.AdapterState),
    isCatalogDamaged: identity.readUInt32LE(IdentityField.IsCatalogDamaged) !== 0,
    images: decodeImageList(identity.subarray(IdentityField.Images)),
  };
}
